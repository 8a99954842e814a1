(** * Powers say the same as the chosen arcs of [Problem] *)

From Coq Require Import ZifyBool.
From Minpac Require Export Problem Powers.

Definition listed (l : list arc) : weighted := fun u v w => In (Arc u v w) l.

Definition among (n v : Z) : bool := (1 <=? v) && (v <=? n).

Definition valid (G : instance) : bool :=
  (1 <=? size G) &&
  forallb (fun a => among (size G) (tail_of a) && among (size G) (head_of a) && (0 <=? weight a))
    (arcs G).

Lemma valid_arc G a : valid G = true -> In a (arcs G) ->
  In (tail_of a) (range (size G)) /\ In (head_of a) (range (size G)) /\ 0 <= weight a.
Proof.
  unfold valid, among. intros [_ H]%andb_prop I. apply (all_in _ _ _ H) in I.
  rewrite !in_range. lia.
Qed.

Lemma power_le chosen v k :
  power chosen v <= k <-> 0 <= k /\ forall a, In a chosen -> tail_of a = v -> weight a <= k.
Proof.
  unfold power. induction chosen as [|a l IH]; simpl; [tauto|].
  destruct (Z.eqb_spec (tail_of a) v); simpl; rewrite ?Z.max_lub_iff, IH; clear IH;
    intuition (subst; auto; tauto).
Qed.

Lemma cost_sum G chosen : cost G chosen = sum (power chosen) (range (size G)).
Proof.
  unfold cost, vertices. rewrite <- range_eq. induction (range (size G)); auto.
  rewrite sum_cons. simpl. lia.
Qed.

Theorem opt_within G k : valid G = true ->
  opt_at_most G k <-> within (range (size G)) (listed (arcs G)) k.
Proof.
  intros OK. unfold opt_at_most, solution, vertices. rewrite <- range_eq. split.
  - (* Each vertex takes the weight of its heaviest chosen arc. *)
    intros (chosen & [sub C] & K). exists (power chosen). rewrite <- cost_sum.
    pose proof (fun v => proj1 (power_le chosen v _) (Z.le_refl _)) as P.
    repeat split; auto; [intros; apply P|].
    intros u v U I. specialize (C u v U I). clear U I. induction C as [|a v I _ IH]; [constructor|].
    destruct (valid_arc G a) as (? & ? & _); auto. apply hop with (head_of a); auto.
    exists (weight a). split; [destruct a; now apply sub|now apply P].
  - (* Every arc that is paid for is chosen. *)
    intros (p & F & C & K). exists (filter (fun a => weight a <=? p (tail_of a)) (arcs G)).
    repeat split; [apply incl_filter| |].
    + intros u v U I. specialize (C u v U I). clear U I.
      induction C as [|u v z _ _ (w & ? & ?)]; [constructor|].
      apply (follow _ (Arc u v w)); auto. apply filter_In. simpl. intuition lia.
    + rewrite cost_sum, <- K. apply sum_le. intros v I. apply power_le. split; auto.
      intros a [_ ?]%filter_In <-. lia.
Qed.
