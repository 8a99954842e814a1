(** * What all exact rules share

    A rule works on one fixed graph, and strikes vertices off a table. At its end, [finish] lowers
    and renumbers those that remain. *)

From Coq Require Import ZifyBool.
From Minpac Require Export Graph Certificate.

(** OPT(g) = OPT(next) + d. *)
Definition reduces (g next : graph) (d : Z) :=
  proper next /\ forall k, affordable g (k + d) <-> affordable next k.

Section Alive.
  Variables (g : graph) (alive : table bool).

  Definition live v := among (order g) v && get alive v.
  Definition remaining := filter' (get alive) (nodes g).
  Definition live_out u := filter' (fun x => live (fst x)) (out g u).
  Definition live_in v := filter' (fun x => live (fst x)) (into g v).

  Hypothesis P : proper g.

  Lemma in_remaining v : In v remaining <-> live v = true.
  Proof. unfold remaining, live. now rewrite in_filter', in_nodes, andb_true_iff. Qed.

  Lemma remaining_distinct : NoDup remaining.
  Proof. unfold remaining. rewrite filter'_eq. now apply NoDup_filter, nodes_distinct. Qed.

  Lemma in_live_out u v w : In (v, w) (live_out u) <-> has g u v w /\ In v remaining.
  Proof. unfold live_out. now rewrite in_filter', in_remaining. Qed.

  Lemma in_live_in u v w : In (u, w) (live_in v) <-> has g u v w /\ In u remaining.
  Proof. unfold live_in. now rewrite in_filter', in_remaining, into_has. Qed.
End Alive.

Definition everyone : table bool := constant true.
Definition strike (alive : table bool) v := set alive v false.

Lemma remaining_everyone g : remaining g everyone = nodes g.
Proof.
  unfold remaining, everyone. rewrite filter'_eq. induction (nodes g); simpl; auto.
  rewrite get_constant. congruence.
Qed.

Lemma in_strike g alive v u : proper g ->
  In u (remaining g (strike alive v)) <-> In u (remaining g alive) /\ u <> v.
Proof.
  intros P. rewrite !in_remaining by auto. unfold live, strike. rewrite get_set.
  destruct (Z.eqb_spec u v); lia.
Qed.

Lemma remaining_strike g alive v : proper g -> In v (remaining g alive) ->
  Permutation (remaining g alive) (v :: remaining g (strike alive v)).
Proof.
  intros P I. apply NoDup_Permutation; [|constructor|]; auto using remaining_distinct.
  - rewrite in_strike; tauto.
  - intros u. simpl. rewrite in_strike by auto. destruct (Z.eq_dec v u); intuition congruence.
Qed.

(** ** Paying in advance (proofs_notes/leaves.md) *)

Definition lowered (A : weighted) (paid : Z -> Z) : weighted :=
  fun u v x => exists w, A u v w /\ x = Z.max 0 (w - paid u).

(** For a power P >= paid, the test w <= P is the test max(0, w - paid) <= P - paid. *)
Lemma prepay V A paid k : above V A paid (k + sum paid V) <-> within V (lowered A paid) k.
Proof.
  split; intros (p & F & C & K).
  - exists (fun v => p v - paid v). rewrite sum_sub. repeat split; [intros v ?%F; lia| |lia].
    apply (connected_mono _ _ _ C). intros u v ?%F _ _ (w & ? & ?).
    eexists. split; [exists w; eauto|lia].
  - exists (fun v => p v + paid v). rewrite sum_add. repeat split; [intros v ?%F; lia| |lia].
    apply (connected_mono _ _ _ C). intros u v _ _ _ (x & (w & ? & ?) & ?). exists w. intuition lia.
Qed.

(** ** Renumbering *)

(** Names do not matter: each vertex takes its power along to its new name. *)
Lemma renaming (f back : Z -> Z) V (A B : weighted) k : (forall v, In v V -> back (f v) = v) ->
  (forall u v w, In u V -> In v V -> A u v w -> B (f u) (f v) w) ->
  within V A k -> within (map' f V) B k.
Proof.
  intros inverse H (p & F & C & K). exists (fun v => p (back v)). repeat split.
  - intros ? (v & <- & I)%in_map'. rewrite inverse; auto.
  - apply (contract f _ _ _ _ C); [intros v (u & ? & ?)%in_map'; eauto|].
    intros u v U I (w & ? & ?). apply reach_one; try (apply in_map'; eauto).
    exists w. rewrite inverse; auto.
  - rewrite sum_map', <- K. apply sum_le. intros. now rewrite inverse.
Qed.

Definition finish (g : graph) (alive : table bool) (paid : Z -> Z) : option graph :=
  let V := remaining g alive in
  let n := count V in
  let old := get (store V 1 (constant 0)) in
  let new := get (fold_left (fun t i => set t (old i) i) (range n) (constant 0)) in
  let arcs_of u :=
    let tail := new u in let amount := paid u in
    map' (fun '(v, w) => Arc tail (new v) (Z.max 0 (w - amount))) (live_out g alive u) in
  (* This always holds, and is shorter to test than to prove. *)
  require equal_lists Z.eqb (map' new V) (range n) && forallb (fun v => old (new v) =? v) V;
  build (Instance n (flat_map' arcs_of V)).

Lemma finish_sound g alive paid next : proper g -> finish g alive paid = Some next ->
  proper next /\ forall k,
    above (remaining g alive) (has g) paid (k + sum paid (remaining g alive)) <-> affordable next k.
Proof.
  intros P. unfold finish. set (V := remaining g alive).
  set (old := get (store _ _ _)). set (new := get (fold_left _ _ _)).
  destruct equal_lists eqn:E; [|easy]. destruct forallb eqn:inverse; [|easy]. simpl. intros B.
  apply equal_lists_eq in E; [|apply Z.eqb_eq]. destruct (build_spec _ _ B) as (Q & size & _).
  assert (back : forall v, In v V -> old (new v) = v)
    by (intros v I; apply Z.eqb_eq, (all_in _ _ _ inverse I)).
  split; auto. intros k. unfold affordable.
  rewrite prepay, (build_within _ _ _ _ B), (nodes_range _ Q), size. simpl. rewrite <- E. split.
  - apply (renaming new old); auto. intros u v x U I (w & ? & ->).
    apply in_flat_map'. exists u. split; auto. apply in_map'. exists (v, w).
    now rewrite in_live_out.
  - replace V with (map' old (map' new V)) at 3
      by now rewrite !map'_eq, map_map, (map_ext_in _ (fun v => v)), map_id.
    apply (renaming old new).
    + intros ? (v & <- & ?)%in_map'. now rewrite back.
    + intros ? ? x _ _ (u & U & ([v w] & [= <- <- <-] & [? ?]%in_live_out)%in_map')%in_flat_map';
        auto.
      rewrite !back by auto. now exists w.
Qed.

Lemma finish_unpaid g alive next : proper g -> finish g alive (fun _ => 0) = Some next ->
  proper next /\ forall k, within (remaining g alive) (has g) k <-> affordable next k.
Proof.
  intros P [Q H]%finish_sound; auto. split; auto. intros k.
  now rewrite <- H, sum_zero, Z.add_0_r.
Qed.
