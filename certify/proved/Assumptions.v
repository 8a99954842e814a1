(** The build fails unless each of these prints "Closed under the global context". *)

From Minpac Require Checker Examples Weights.

Print Assumptions Checker.sound.
Print Assumptions Examples.all_hold.
Print Assumptions Weights.weights_lift.
