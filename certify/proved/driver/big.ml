(* Zarith's integers, under a name that the extracted code does not use for anything else. *)
include Z
