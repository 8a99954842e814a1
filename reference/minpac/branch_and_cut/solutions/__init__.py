"""Finding good solutions. Nothing here is part of a proof."""
