(** * The bound inequality (proofs_notes/lower_bound.md) *)

From Coq Require Import ZifyBool.
From Minpac Require Export Rows.

(** A vertex with its terms, as (power, term), and the least of them. *)
Record summand := { owner : Z; points : list (Z * Z); lowest : Z }.

Section Inequality.
  Variables (allowed : Z -> list Z) (D : Z) (objective : form) (parts : list (Z * row)).

  (** term(v, p) = D * objective(v, p) - sum of m * f(v, p). *)
  Definition term_form : form := add_up (times D objective :: combine_rows (-1) parts).

  Definition summand_of (x : Z * piece) : summand :=
    let points := plot (snd x) (allowed (fst x)) in
    {| owner := fst x; points := points; lowest := least snd points |}.

  Definition summands := map' summand_of term_form.
  Definition total (l : list summand) := combined_right parts + sum lowest l.

  (** Each row is met, so the terms of the actual powers add up to at most D * objective less the
      rows' right sides. Each of these terms is at least its vertex's least one. *)
  Theorem bound_inequality p :
    (forall v, increasing (allowed v) /\ In (p v) (allowed v)) -> usable p parts ->
    total summands <= D * value objective p /\
    forall s, In s summands -> exists t,
      In (p (owner s), t) (points s) /\ total summands - lowest s + t <= D * value objective p.
  Proof.
    intros A (g & G & E)%combination.
    set (excess := fun x => at_power (snd x) (p (fst x)) - lowest (summand_of x)).
    assert (I : forall x, In (p (fst x), at_power (snd x) (p (fst x))) (points (summand_of x)))
      by (intros; apply in_plot; apply A).
    assert (N : forall x, In x term_form -> 0 <= excess x).
    { intros x _. pose proof (least_le snd _ _ (I x)). unfold excess. simpl in *. lia. }
    assert (T : total summands + sum excess term_form <= D * value objective p).
    { unfold total, summands, excess. rewrite sum_map', sum_sub. fold (value term_form p).
      unfold term_form at 2. rewrite value_add_up, sum_cons, value_times, E. lia. }
    split; [apply sum_nonneg in N; lia|].
    intros s (x & <- & X)%in_map'. eexists. split; [apply I|].
    apply (sum_member _ _ _ N) in X. unfold excess at 1 in X. lia.
  Qed.
End Inequality.
