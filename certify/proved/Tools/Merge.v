(** * Merge sort that joins the values of equal keys

    It sorts arcs and drops parallel ones, finds the needs of a cut, and adds up rows. *)

From Coq Require Export Sorted.
From Minpac Require Export Lists.

Section Merge.
  Context {A : Type} (join : A -> A -> A).
  Notation items := (list (Z * A)).

  Fixpoint merge (a b done : items) {struct a} : items :=
    match a with
    | [] => rev_append done b
    | x :: a' =>
        (fix along b done :=
           match b with
           | [] => rev_append done a
           | y :: b' =>
               if fst x <? fst y then merge a' b (x :: done)
               else if fst y <? fst x then along b' (y :: done)
               else merge a' b' ((fst x, join (snd x) (snd y)) :: done)
           end) b done
    end.

  (** The stack counts in binary: its place i holds the merge of 2^i lists, or nothing. *)
  Fixpoint push (stack : list (option items)) (l : items) :=
    match stack with
    | [] => [Some l]
    | None :: stack => Some l :: stack
    | Some m :: stack => None :: push stack (merge m l [])
    end.

  Fixpoint flush (stack : list (option items)) (l : items) :=
    match stack with
    | [] => l
    | None :: stack => flush stack l
    | Some m :: stack => flush stack (merge m l [])
    end.

  Definition merge_all (lists : list items) : items := flush (fold_left push lists []) [].
  Definition sort (l : items) : items := merge_all (map' (fun x => [x]) l).

  (** The proofs see the loops only through these two relations. *)
  Inductive merged : items -> items -> items -> Prop :=
  | merged_nil_l b : merged [] b b
  | merged_nil_r a : merged a [] a
  | merged_l x a y b c : fst x < fst y -> merged a (y :: b) c -> merged (x :: a) (y :: b) (x :: c)
  | merged_r x a y b c : fst y < fst x -> merged (x :: a) b c -> merged (x :: a) (y :: b) (y :: c)
  | merged_both k x a y b c :
      merged a b c -> merged ((k, x) :: a) ((k, y) :: b) ((k, join x y) :: c).

  Inductive tree : list items -> items -> Prop :=
  | tree_nil : tree [] []
  | tree_one l : tree [l] l
  | tree_two ls a ms b c : tree ls a -> tree ms b -> merged a b c -> tree (ls ++ ms) c.

  Lemma merge_merged a : forall b done,
    exists c, merged a b c /\ merge a b done = rev_append done c.
  Proof.
    induction a as [|x a IHa]; [eauto using merged|].
    induction b as [|y b IHb]; intros done; [eauto using merged|]. simpl in *.
    destruct (Z.ltb_spec (fst x) (fst y)); [|destruct (Z.ltb_spec (fst y) (fst x))].
    - edestruct IHa as (c & M & ->). simpl. eauto using merged.
    - edestruct IHb as (c & M & ->). simpl. eauto using merged.
    - edestruct IHa as (c & M & ->). destruct x as [k x], y as [j y]. simpl in *.
      replace j with k by lia. eauto using merged.
  Qed.

  Lemma merge_all_tree lists : tree lists (merge_all lists).
  Proof.
    pose (holds := fix holds s ls := match s with
      | [] => ls = []
      | None :: s => holds s ls
      | Some m :: s => exists a b, ls = a ++ b /\ holds s a /\ tree b m end).
    assert (M : forall ls a ms b, tree ls a -> tree ms b -> tree (ls ++ ms) (merge a b [])).
    { intros. destruct (merge_merged a b []) as (c & ? & ->). eauto using tree. }
    assert (P : forall s ls ms l, holds s ls -> tree ms l -> holds (push s l) (ls ++ ms)).
    { induction s as [|[m|] s IH]; simpl; intros ls ms l H T; eauto.
      destruct H as (a & b & -> & ? & ?). rewrite <- app_assoc. auto. }
    assert (F : forall s ls ms l, holds s ls -> tree ms l -> tree (ls ++ ms) (flush s l)).
    { induction s as [|[m|] s IH]; simpl; intros ls ms l H T; subst; auto.
      destruct H as (a & b & -> & ? & ?). rewrite <- app_assoc. auto. }
    rewrite <- (app_nil_r lists) at 1. apply F; [|constructor].
    induction lists using rev_ind; [easy|]. rewrite fold_left_app. simpl. auto using tree_one.
  Qed.

  (** What holds of all items, and survives joining, holds of all results. *)
  Lemma merged_all (P : Z * A -> Prop) a b c :
    (forall k x y, P (k, x) -> P (k, y) -> P (k, join x y)) ->
    merged a b c -> Forall P a -> Forall P b -> Forall P c.
  Proof. intros J. induction 1; rewrite ?Forall_cons_iff in *; intuition. Qed.

  Lemma merge_all_all (P : Z * A -> Prop) lists :
    (forall k x y, P (k, x) -> P (k, y) -> P (k, join x y)) ->
    (forall l x, In l lists -> In x l -> P x) -> forall x, In x (merge_all lists) -> P x.
  Proof.
    intros J H. apply Forall_forall. induction (merge_all_tree lists); auto.
    - apply Forall_forall. eauto with datatypes.
    - eapply merged_all; eauto 6 with datatypes.
  Qed.

  (** What holds of some item, and survives joining, holds of some result. *)
  Lemma merge_all_some (P : Z * A -> Prop) lists l x :
    (forall k x y, P (k, x) \/ P (k, y) -> P (k, join x y)) ->
    In l lists -> In x l -> P x -> exists y, In y (merge_all lists) /\ P y.
  Proof.
    intros J L I X. apply Exists_exists.
    assert (E : Exists P l) by (apply Exists_exists; eauto). clear I X.
    induction (merge_all_tree lists) as [| |ls a ms b c _ ? _ ? M];
      [easy|now destruct L as [->|[]]|].
    assert (H : Exists P a \/ Exists P b) by (apply in_app_or in L; tauto). clear - J M H.
    induction M; rewrite ?Exists_cons, ?Exists_nil in *; intuition.
  Qed.

  (** A quantity that adds up under joining keeps its sum. *)
  Lemma merge_all_sum (f : Z * A -> Z) lists :
    (forall k x y, f (k, join x y) = f (k, x) + f (k, y)) ->
    sum f (merge_all lists) = sum (sum f) lists.
  Proof.
    intros J. induction (merge_all_tree lists) as [| |ls a ms b c _ IHa _ IHb M]; auto.
    rewrite sum_app, <- IHa, <- IHb. clear - J M.
    induction M; rewrite ?sum_cons, ?sum_nil, ?J in *; lia.
  Qed.

  Definition ascending : items -> Prop := StronglySorted (fun x y => fst x < fst y).

  Lemma merged_ascending a b c : merged a b c -> ascending a -> ascending b -> ascending c.
  Proof.
    induction 1; auto; intros SA SB; inversion SA; inversion SB; subst;
      (constructor; [now apply IHmerged|]); eapply merged_all; eauto;
      constructor; auto; (eapply Forall_impl; [|eassumption]); simpl; lia.
  Qed.

  Lemma sort_ascending l : ascending (sort l).
  Proof.
    unfold sort. assert (H : Forall ascending (map' (fun x => [x]) l)).
    { apply Forall_forall. intros ? (x & <- & _)%in_map'. repeat constructor. }
    induction (merge_all_tree (map' (fun x => [x]) l)); [constructor|now inversion H|].
    apply Forall_app in H as []. eauto using merged_ascending.
  Qed.

  Lemma sort_all (P : Z * A -> Prop) l :
    (forall k x y, P (k, x) -> P (k, y) -> P (k, join x y)) ->
    (forall x, In x l -> P x) -> forall x, In x (sort l) -> P x.
  Proof. intros J H. apply merge_all_all; auto. intros ? x (y & <- & ?)%in_map' [<-|[]]. auto. Qed.

  Lemma sort_some (P : Z * A -> Prop) l x :
    (forall k x y, P (k, x) \/ P (k, y) -> P (k, join x y)) ->
    In x l -> P x -> exists y, In y (sort l) /\ P y.
  Proof. intros. apply (merge_all_some P _ [x] x); simpl; auto. apply in_map'. eauto. Qed.

  Lemma sort_sum (f : Z * A -> Z) l :
    (forall k x y, f (k, join x y) = f (k, x) + f (k, y)) -> sum f (sort l) = sum f l.
  Proof. intros. unfold sort. now rewrite merge_all_sum, sum_map'. Qed.

  Lemma ascending_unique l k x y : ascending l -> In (k, x) l -> In (k, y) l -> x = y.
  Proof.
    induction 1 as [|z l _ IH F]; [easy|]. rewrite Forall_forall in F.
    intros [->|I] [E|J]; subst; auto; [congruence|apply F in J|apply F in I]; simpl in *; lia.
  Qed.
End Merge.
