(** The build fails unless this prints "Closed under the global context" for each, and nothing else. *)

From Minpac Require Checker Examples.

Print Assumptions Checker.sound.
Print Assumptions Examples.all_hold.
