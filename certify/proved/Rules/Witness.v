(** * The upper bound (proofs_notes/witnesses.md) *)

From Coq Require Import ZifyBool.
From Minpac Require Export Graph Certificate.

(** The weights of some arcs, by tail and head. *)
Definition grid (l : list arc) : table (table (option Z)) :=
  fold_left (fun t a => set t (tail_of a) (set (get t (tail_of a)) (head_of a) (Some (weight a))))
    l (constant (constant None)).

Lemma grid_listed l u v w : get (get (grid l) u) v = Some w -> In (Arc u v w) l.
Proof.
  unfold grid. induction l as [|[a b x] l IH] using rev_ind; [simpl; now rewrite !get_constant|].
  rewrite fold_left_app, in_app_iff. simpl. rewrite get_set.
  destruct (Z.eqb_spec u a) as [->|]; auto. rewrite get_set.
  destruct (Z.eqb_spec v b) as [->|]; auto. intros [= ->]. auto.
Qed.

Definition known {A} (x : option A) := if x then true else false.

(** Each pair leads from a vertex that is reached to a new one, and at the end all are reached. *)
Definition spans (V : list Z) (joined : Z -> Z -> bool) (root : Z) (tree : pairs) : bool :=
  let grow reached '(old, new) :=
    require joined old new && get reached old && negb (get reached new);
    Some (set reached new true) in
  match run grow tree (members [root]) with
  | Some reached => forallb (get reached) V
  | None => false
  end.

(** What holds at the root, and passes along the tree's arcs, holds everywhere. *)
Lemma spans_all (P : Z -> Prop) V joined root tree : spans V joined root tree = true ->
  P root -> (forall u v, joined u v = true -> P u -> P v) -> forall v, In v V -> P v.
Proof.
  unfold spans. destruct run as [reached|] eqn:R; [|easy]. intros all start pass v I.
  refine
    (run_keeps (fun t => forall v, get t v = true -> P v) _ _ _ _ _ R _ v (all_in _ _ _ all I)).
  - intros t [old new] t' _ H IH z. passed. rewrite get_set.
    destruct (Z.eqb_spec z new) as [->|]; eauto.
  - now intros z [<-|[]]%get_members.
Qed.

Section Solution.
  Variables (g : graph) (s : witness).

  Definition bought : table (list (Z * Z)) :=
    let wanted := grid (map' (fun '(u, v) => Arc u v 0) (chosen_arcs s)) in
    let of u := let heads := get wanted u in
    filter' (fun x => known (get heads (fst x))) (out g u) in
    tabulate [] of (nodes g).

  Definition check_solution : option Z :=
    require among (order g) (root s)
      && forallb (fun '(u, v) => among (order g) u && among (order g) v) (chosen_arcs s);
    let bought := bought in
    let chosen := arcs_from (get bought) (nodes g) in
    let weights := grid chosen in
    let joined u v := known (get (get weights u) v) in
    let p v := most snd ((0, 0) :: get bought v) in
    let entry v '(u, z, power) :=
      let? w := get (get weights u) z in
      require (u =? v) && (w =? power) && (p v =? power); Some (v + 1) in
    (* If as many are found as are listed, then each exists, and is listed once. *)
    require (count chosen =? count (chosen_arcs s))
      && (count (powers s) =? if order g =? 1 then 0 else order g)
      && known (run entry (powers s) 1);
    require spans (nodes g) joined (root s) (out_tree s);
    require spans (nodes g) (fun u v => joined v u) (root s)
      (map' (fun '(u, v) => (v, u)) (in_tree s));
    Some (sum p (nodes g)).

  (** Every vertex reaches the root, and the root reaches every vertex. *)
  Theorem witness_sound k : proper g -> check_solution = Some k -> affordable g k.
  Proof.
    intros P. unfold check_solution. cbv zeta.
    destruct (_ && _); [|easy]. destruct (_ && _); [|easy].
    destruct spans eqn:outward; [|easy]. destruct (spans _ _ _ (map' _ _)) eqn:inward; [|easy].
    intros [= <-]. set (p := fun v => most snd _). set (R := reach (nodes g) (link (has g) p)).
    assert (J : forall u v,
      known (get (get (grid (arcs_from (get bought) (nodes g))) u) v) = true -> R u v).
    { intros u v. destruct (get _ v) as [w|] eqn:E; [intros _|easy].
      apply grid_listed, in_arcs_from in E as [_ I].
      assert (H : has g u v w).
      { unfold bought in I. rewrite get_tabulate in I. destruct in_dec; [|easy].
        now apply in_filter' in I. }
      apply reach_one; try apply (has_proper g P _ _ _ H).
      exists w. split; auto. apply (most_ge snd _ (v, w)). now right. }
    exists p. repeat split; [| |reflexivity].
    - intros v _. apply (most_ge snd _ (0, 0)). now left.
    - intros u v U I. apply reach_trans with (root s).
      + apply (spans_all (fun v => R v (root s)) _ _ _ _ inward); auto; [constructor|].
        intros a b ?%J ?. eapply reach_trans; eauto.
      + apply (spans_all (R (root s)) _ _ _ _ outward); auto; [constructor|].
        intros a b ?%J ?. eapply reach_trans; eauto.
  Qed.
End Solution.
