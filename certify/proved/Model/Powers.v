(** * Solutions as powers

    A solution may as well choose every arc that its vertices pay for. So the proofs speak of powers
    [p] instead of chosen arcs. A graph is here any list [V] of vertices with any relation
    [A u v w], "an arc of weight w leads from u to v". Arcs with an end outside [V] do not count,
    so to remove a vertex is to take it off the list. *)

From Minpac Require Export Lists.

Definition relation := Z -> Z -> Prop.
Definition weighted := Z -> Z -> Z -> Prop.

Inductive reach (V : list Z) (E : relation) : relation :=
| here v : reach V E v v
| hop u v z : In u V -> In v V -> E u v -> reach V E v z -> reach V E u z.

Definition connected V E := forall u v, In u V -> In v V -> reach V E u v.

Definition link (A : weighted) (p : Z -> Z) : relation := fun u v => exists w, A u v w /\ w <= p u.

(** Some powers, none below its floor, connect the graph and cost at most [k]. *)
Definition above V A (floor : Z -> Z) k :=
  exists p, (forall v, In v V -> floor v <= p v) /\ connected V (link A p) /\ sum p V <= k.

(** OPT <= k. *)
Definition within V A k := above V A (fun _ => 0) k.

Lemma reach_trans V E u v z : reach V E u v -> reach V E v z -> reach V E u z.
Proof. induction 1; eauto using reach. Qed.

Lemma reach_one V (E : relation) u v : In u V -> In v V -> E u v -> reach V E u v.
Proof. eauto using reach. Qed.

(** A path that starts in a set and ends outside it has an arc that leaves the set. *)
Lemma crossing V E (inside : Z -> bool) a b :
  reach V E a b -> inside a = true -> inside b = false ->
  exists u v, In u V /\ In v V /\ E u v /\ inside u = true /\ inside v = false.
Proof. induction 1; [congruence|]. destruct (inside v) eqn:?; eauto 9. Qed.

Lemma way_out V E u z : connected V E -> In u V -> In z V -> z <> u ->
  exists v, In v V /\ v <> u /\ E u v.
Proof.
  intros C U I N.
  destruct (crossing V E (fun x => x =? u) u z) as (x & v & ? & ? & ? & ->%Z.eqb_eq & ?); auto;
    try lia.
  exists v. intuition lia.
Qed.

Lemma way_in V E v z : connected V E -> In v V -> In z V -> z <> v ->
  exists u, In u V /\ u <> v /\ E u v.
Proof.
  intros C U I N.
  destruct (crossing V E (fun x => negb (x =? v)) z v) as (u & x & ? & ? & ? & ? & ?); auto;
    try lia.
  replace x with v in * by lia. exists u. intuition lia.
Qed.

(** Merging vertices keeps a graph connected. *)
Lemma contract (f : Z -> Z) V E V' E' : connected V E ->
  (forall v, In v V' -> exists u, In u V /\ f u = v) ->
  (forall u v, In u V -> In v V -> E u v -> reach V' E' (f u) (f v)) -> connected V' E'.
Proof.
  intros C onto H ? ? (u & U & <-)%onto (v & I & <-)%onto.
  specialize (C u v U I). clear U I. induction C; eauto using reach_trans, here.
Qed.

(** So does adding vertices that can be entered and left. *)
Lemma expand V E V' E' : connected V E ->
  (forall u v, In u V -> In v V -> E u v -> reach V' E' u v) ->
  (forall v, In v V' -> In v V \/
     (exists u, In u V /\ reach V' E' u v) /\ (exists u, In u V /\ reach V' E' v u)) ->
  connected V' E'.
Proof.
  intros C H new u v U I.
  assert (old : forall a b, reach V E a b -> reach V' E' a b)
    by (induction 1; eauto using reach_trans, here).
  assert (exists a, In a V /\ reach V' E' u a) as (a & ? & ?)
    by (destruct (new u U) as [|[]]; eauto using here).
  assert (exists b, In b V /\ reach V' E' b v) as (b & ? & ?)
    by (destruct (new v I) as [|[]]; eauto using here).
  eauto using reach_trans.
Qed.

Lemma connected_mono V (E E' : relation) : connected V E ->
  (forall u v, In u V -> In v V -> u <> v -> E u v -> E' u v) -> connected V E'.
Proof.
  intros C H. apply (expand V E); auto. intros u v.
  destruct (Z.eq_dec u v) as [->|]; auto using here, reach_one.
Qed.

(** Each arc of [A], loops aside, is in [B] at no higher weight. *)
Definition covered V (A B : weighted) :=
  forall u v w, In u V -> In v V -> u <> v -> A u v w -> exists w', B u v w' /\ w' <= w.

Lemma above_mono V A B f g k k' : above V A f k ->
  covered V A B -> (forall v, In v V -> g v <= f v) -> k <= k' -> above V B g k'.
Proof.
  intros (p & F & C & S) H G K. exists p. repeat split; [|eapply connected_mono; eauto|lia].
  - intros v I. specialize (F v I). specialize (G v I). lia.
  - intros u v U I N (w & X & ?). destruct (H u v w) as (w' & ? & ?); auto. exists w'.
    intuition lia.
Qed.

Lemma covered_incl V (A B : weighted) :
  (forall u v w, In u V -> In v V -> A u v w -> B u v w) -> covered V A B.
Proof. intros H u v w. exists w. auto with zarith. Qed.

Lemma within_le V A k k' : within V A k -> k <= k' -> within V A k'.
Proof. intros. eapply above_mono; eauto using covered_incl. easy. Qed.

Lemma within_covered V A B k : covered V A B -> covered V B A -> within V A k <-> within V B k.
Proof. split; intros; eapply above_mono; eauto; easy. Qed.

Lemma within_ext V (A B : weighted) k :
  (forall u v w, In u V -> In v V -> A u v w <-> B u v w) -> within V A k <-> within V B k.
Proof. intros H. apply within_covered; apply covered_incl; intros; now apply H. Qed.

Lemma above_perm V V' A f k : Permutation V V' -> above V A f k <-> above V' A f k.
Proof.
  enough (H : forall V V', Permutation V V' -> above V A f k -> above V' A f k)
    by (split; apply H; auto using Permutation_sym).
  clear. intros V V' P (p & F & C & S). pose proof (Permutation_sym P).
  exists p. rewrite <- (sum_perm p _ _ P). repeat split; eauto using Permutation_in.
  apply (expand V _ _ _ C); eauto using reach_one, Permutation_in.
Qed.
