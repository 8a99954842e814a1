(** * The sign argument of weight shrinking (proofs_notes/weight_shrinking.md) *)

From Coq Require Import ZifyBool.
From Minpac Require Export Powers.

Section Mix.
  (** Each item of [l] has two values, [f] and [g]. *)
  Context {X : Type} (l : list X) (f g : X -> Z).

  (** [mix k a b]: adding or subtracting at most [k] items gives [a] under [f] and [b] under [g]. *)
  Inductive mix : Z -> Z -> Z -> Prop :=
  | mix_none k : 0 <= k -> mix k 0 0
  | mix_plus x k a b : In x l -> mix (k - 1) a b -> mix k (a + f x) (b + g x)
  | mix_minus x k a b : In x l -> mix (k - 1) a b -> mix k (a - f x) (b - g x).

  Definition same_signs N := forall k a b, mix k a b -> k <= N -> Z.sgn a = Z.sgn b.
End Mix.

Lemma same_signs_swap {X} (l : list X) f g N : same_signs l f g N -> same_signs l g f N.
Proof. intros H k a b M K. symmetry. apply (H k); auto. clear H K. induction M; now constructor. Qed.

Lemma same_signs_scale {X} (l : list X) f f' g c N : 0 < c -> (forall x, In x l -> f x = c * f' x) ->
  same_signs l f g N -> same_signs l f' g N.
Proof.
  intros C E H k a b M K. rewrite <- (H k (c * a) b); auto; [rewrite Z.sgn_mul; nia|]. clear H K.
  induction M; rewrite ?Z.mul_0_r, ?Z.mul_add_distr_l, ?Z.mul_sub_distr_l, <- ?E; auto using @mix_none, @mix_plus, @mix_minus.
Qed.

Lemma same_signs_zero {X} (l : list X) f g N :
  (forall x, In x l -> f x = 0 /\ g x = 0) -> same_signs l f g N.
Proof. intros H k a b M _. f_equal. induction M as [|x ? ? ? ?%H|x ? ? ? ?%H]; lia. Qed.

(** Put a term in front whose coefficients [c] and [s] outweigh N of the later sums. In a mix, either
    the new term cancels and the later ones decide, or it decides for both. *)
Theorem sign_step {X} (l l' : list X) f g c s N : 0 < N -> 0 < c -> 0 < s ->
  (forall x, In x l -> N * Z.abs (f x) < c /\ N * Z.abs (g x) < s) ->
  (forall y, In y l' -> exists x e, In x l /\ f y = c * e + f x /\ g y = s * e + g x) ->
  same_signs l f g N -> same_signs l' f g N.
Proof.
  intros N0 C S small from H k a b M K.
  assert (exists e a' b', mix l f g k a' b' /\ a = c * e + a' /\ b = s * e + b')
    as (e & a' & b' & M' & -> & ->).
  { clear K. induction M as [|y ? ? ? I _ IH|y ? ? ? I _ IH]; [exists 0, 0, 0; split; [now constructor|lia]|..];
      destruct IH as (e & a' & b' & ? & ? & ?), (from y I) as (x & d & ? & ? & ?).
    - exists (e + d), (a' + f x), (b' + g x). split; [now constructor|lia].
    - exists (e - d), (a' - f x), (b' - g x). split; [now constructor|lia]. }
  assert (N * Z.abs a' <= k * (c - 1) /\ N * Z.abs b' <= k * (s - 1)) as [].
  { clear M K from H. induction M' as [|x k a b []%small _ []|x k a b []%small _ []]; [simpl; nia|..].
    - pose proof (Z.mul_le_mono_nonneg_l _ _ N ltac:(lia) (Z.abs_triangle a (f x))).
      pose proof (Z.mul_le_mono_nonneg_l _ _ N ltac:(lia) (Z.abs_triangle b (g x))). lia.
    - pose proof (Z.mul_le_mono_nonneg_l (Z.abs (a - f x)) (Z.abs a + Z.abs (f x)) N).
      pose proof (Z.mul_le_mono_nonneg_l (Z.abs (b - g x)) (Z.abs b + Z.abs (g x)) N). lia. }
  specialize (H _ _ _ M' K). assert (Z.abs a' < c) by nia. assert (Z.abs b' < s) by nia.
  assert (e = 0 \/ c <= c * e /\ s <= s * e \/ c * e <= - c /\ s * e <= - s) as [->|] by nia; lia.
Qed.

(** Let arcs weigh [f] or [g] of their item. Whether one arc is heavier than another, and whether
    n powers exceed the budget, are signs of mixes. So both weightings afford the same. *)
Theorem theorem_3_7 {X} (l : list X) f g N V (A B : weighted) budget :
  same_signs l f g N -> 2 <= N -> count V < N -> In budget l ->
  (forall u v w, A u v w -> exists x, In x l /\ w = f x /\ B u v (g x)) ->
  within V A (f budget) -> within V B (g budget).
Proof.
  intros H two size I arcs (p & F & C & K).
  assert (sign : forall x, In x l -> Z.sgn (0 + f x) = Z.sgn (0 + g x))
    by (intros; apply (H 1); [apply mix_plus, mix_none|]; auto; lia).
  assert (compare : forall x y, In x l -> In y l -> Z.sgn (0 + f x - f y) = Z.sgn (0 + g x - g y))
    by (intros; apply (H 2); [apply mix_minus, mix_plus, mix_none|]; auto; lia).
  (* Each vertex takes the heaviest item that it pays for, if there is one. *)
  pose (of := fun (h : X -> Z) o => match o with Some x => h x | None => 0 end).
  destruct (choose None (fun v o => (forall x, o = Some x -> In x l) /\ of f o <= p v /\ 0 <= of g o /\
    forall x, In x l -> f x <= p v -> g x <= of g o) V) as [item Q].
  { intros v ?%F.
    destruct (greatest (fun x => (0 <=? f x) && (f x <=? p v)) f l) as [none|(m & M & ? & top)].
    - exists None. repeat split; try easy. intros x J ?.
      specialize (none x J). specialize (sign x J). simpl in *. lia.
    - exists (Some m). pose proof (sign m M). simpl. repeat split; try lia; [congruence|].
      intros x J ?. specialize (top x J). specialize (compare x m J M). lia. }
  exists (fun v => of g (item v)). repeat split; [intros; now apply Q| |].
  - apply (connected_mono _ _ _ C). intros u v U _ _ (w & (x & ? & -> & ?)%arcs & ?).
    exists (g x). split; auto. now apply Q.
  - assert (M : forall k, count V <= k ->
      mix l f g k (sum (fun v => of f (item v)) V) (sum (fun v => of g (item v)) V)).
    { clear - Q. unfold count. induction V as [|v V IH]; intros k; [apply mix_none|].
      rewrite !sum_cons, !(Z.add_comm (of _ _)). intros. destruct (Q v) as [J _]; simpl; auto.
      destruct (item v); simpl; [apply mix_plus; auto|rewrite !Z.add_0_r];
        apply IH; auto with datatypes; lia. }
    specialize (H N _ _ (mix_minus _ _ _ _ _ _ _ I (M (N - 1) ltac:(lia))) (Z.le_refl N)).
    assert (sum (fun v => of f (item v)) V <= sum p V) by (apply sum_le; intros; now apply Q).
    clear - H H0 K. lia.
Qed.
