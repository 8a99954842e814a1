(** * The row of a cut: some vertex inside it pays its need *)

From Coq Require Import ZifyBool.
From Minpac Require Export Graph Certificate Rows.

Definition side_of (c : cut) := match c with Inside l | Outside l => l end.

(** The cut is neither empty nor everything. *)
Definition proper_cut (g : graph) (c : cut) : bool :=
  forallb (among (order g)) (side_of c) && negb (is_empty (side_of c))
  && let listed := members (side_of c) in existsb (fun v => negb (get listed v)) (nodes g).

(** The least weight of an arc whose head is not inside. *)
Definition need (inside : table bool) (arcs : pairs) : option Z :=
  fold_left (fun best '(v, w) =>
    if match best with Some x => x <=? w | None => false end || get inside v then best else Some w)
    arcs None.

Lemma need_le inside arcs v w : In (v, w) arcs -> get inside v = false ->
  exists x, need inside arcs = Some x /\ x <= w.
Proof.
  unfold need. intros I N. induction arcs as [|[z y] l IH] using rev_ind; [easy|].
  rewrite fold_left_app. simpl. apply in_app_or in I as [(x & -> & ?)%IH|[[= -> ->]|[]]].
  - destruct (_ || _) eqn:?; eexists; split; eauto; lia.
  - clear IH. rewrite N, orb_false_r. destruct fold_left as [x|]; [destruct (Z.leb_spec x w)|];
      eauto with zarith.
Qed.

(** The vertices that can leave the cut, with their needs. Only the listed side is visited. *)
Definition needs (g : graph) (c : cut) : pairs :=
  let listed := members (side_of c) in
  match c with
  | Inside l =>
      flat_map' (fun u => match need listed (out g u) with Some x => [(u, x)] | None => [] end) l
  | Outside l => filter' (fun x => negb (get listed (fst x))) (merge_all Z.min (map' (into g) l))
  end.

Definition cut_row (g : graph) (c : cut) : row :=
  Row (map' (fun '(u, x) => (u, Piece 0 [(x, 1)])) (needs g c)) 1.

(** A path from a vertex inside to one outside has an arc that leaves the cut, and the tail of that
    arc pays at least its need. [h] may lack arcs of [g] that the solution does not pay for. *)
Theorem cut_is_crossed g h c p : proper g -> proper_cut g c = true ->
  (forall u v w, In (u, w) (into h v) <-> has h u v w) ->
  connected (nodes g) (link (has h) p) -> meets p (cut_row h c).
Proof.
  intros P OK into_h C. unfold proper_cut in OK. passed.
  assert (exists a, In a (nodes g) /\ get (members (side_of c)) a = true) as (a & A & inside).
  { destruct (side_of c) as [|a l]; [easy|]. exists a. rewrite get_members, in_nodes by auto.
    simpl in *. passed. auto. }
  assert (exists b, In b (nodes g) /\ negb (get (members (side_of c)) b) = true)
    as (b & B & outside) by now apply existsb_exists.
  assert (exists u x, In (u, x) (needs h c) /\ x <= p u) as (u & x & I & paid).
  { destruct c as [l|l]; simpl in inside, outside; unfold needs; simpl.
    - destruct (crossing _ _ (get (members l)) a b (C a b A B))
        as (u & v & _ & _ & (w & W & ?) & U%get_members & N); try lia.
      destruct (need_le _ _ _ _ W N) as (x & E & ?). exists u, x. split; [|lia].
      apply in_flat_map'. exists u. rewrite E. simpl. auto.
    - destruct (crossing _ _ (fun v => negb (get (members l) v)) b a (C b a B A))
        as (u & v & _ & _ & (w & W%into_h & ?) & U & N%negb_false_iff%get_members); try lia.
      destruct (merge_all_some Z.min (fun x => fst x = u /\ snd x <= w)
        (map' (into h) l) (into h v) (u, w)) as ([z x] & I & <- & ?); auto; try (simpl; lia).
      + apply in_map'. eauto.
      + exists z, x. rewrite in_filter'. simpl in *. intuition lia. }
  unfold meets, value. simpl. rewrite sum_map'.
  rewrite (sum_ext _ (fun y => if snd y <=? p (fst y) then 1 else 0)) by now intros [].
  etransitivity; [|apply sum_member; [|exact I]]; simpl; intros; destruct (_ <=? _) eqn:?; lia.
Qed.
