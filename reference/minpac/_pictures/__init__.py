"""Drawing a network: from what a picture is to show to SVG or PNG."""
