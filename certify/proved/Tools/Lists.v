(** * Lists and sums

    The library's [map], [filter] and [flat_map] use stack in proportion to the list. The checker
    runs their primed twins, which are loops. *)

From Coq Require Export List ZArith Bool Lia Permutation.
From Coq Require Import ZifyBool.
Export ListNotations.
Open Scope Z_scope.

(** A check that fails gives [None]. *)
Notation "'require' b ; rest" := (if b then rest else None)
  (at level 200, b at level 100, right associativity).
Notation "'let?' x := e 'in' rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, right associativity).

(** Take apart the hypotheses that say that a row of checks has passed. *)
Ltac passed := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : None = Some _ |- _ => discriminate H
  | H : false = true |- _ => discriminate H
  | H : Some _ = Some _ |- _ => inversion H; subst; clear H
  | H : match ?e with _ => _ end = Some _ |- _ => destruct e eqn:?
  end.

Section Loops.
  Context {A B : Type}.

  Definition reverse {X} (l : list X) := rev_append l [].
  Definition map' (f : A -> B) l := reverse (fold_left (fun done x => f x :: done) l []).
  Definition filter' (f : A -> bool) l :=
    reverse (fold_left (fun done x => if f x then x :: done else done) l []).
  Definition flat_map' (f : A -> list B) l :=
    reverse (fold_left (fun done x => rev_append (f x) done) l []).

  Lemma reverse_eq {X} (l : list X) : reverse l = rev l.
  Proof. symmetry. apply rev_alt. Qed.

  Lemma map'_eq f l : map' f l = map f l.
  Proof.
    unfold map'. rewrite reverse_eq. induction l using rev_ind; auto.
    rewrite fold_left_app, map_app, <- IHl. reflexivity.
  Qed.

  Lemma filter'_eq f l : filter' f l = filter f l.
  Proof.
    unfold filter'. rewrite reverse_eq. induction l using rev_ind; auto.
    rewrite fold_left_app, filter_app, <- IHl. simpl. destruct (f x); auto using app_nil_end.
  Qed.

  Lemma flat_map'_eq f l : flat_map' f l = flat_map f l.
  Proof.
    unfold flat_map'. rewrite reverse_eq. induction l using rev_ind; auto.
    rewrite fold_left_app, flat_map_app, <- IHl. simpl.
    now rewrite rev_append_rev, rev_app_distr, rev_involutive, app_nil_r.
  Qed.

  Lemma in_map' f l y : In y (map' f l) <-> exists x, f x = y /\ In x l.
  Proof. rewrite map'_eq. apply in_map_iff. Qed.

  Lemma in_filter' f l x : In x (filter' f l) <-> In x l /\ f x = true.
  Proof. rewrite filter'_eq. apply filter_In. Qed.

  Lemma in_flat_map' f l y : In y (flat_map' f l) <-> exists x, In x l /\ In y (f x).
  Proof. rewrite flat_map'_eq. apply in_flat_map. Qed.

  Lemma in_rev_append (a b : list A) x : In x (rev_append a b) <-> In x a \/ In x b.
  Proof. now rewrite rev_append_rev, in_app_iff, <- in_rev. Qed.

  Lemma all_in (f : A -> bool) l x : forallb f l = true -> In x l -> f x = true.
  Proof. rewrite forallb_forall. auto. Qed.

  Fixpoint equal_lists (equal : A -> A -> bool) (a b : list A) : bool :=
    match a, b with
    | [], [] => true
    | x :: a, y :: b => equal x y && equal_lists equal a b
    | _, _ => false
    end.

  Lemma equal_lists_eq equal : (forall x y, equal x y = true -> x = y) ->
    forall a b, equal_lists equal a b = true -> a = b.
  Proof. induction a; destruct b; simpl; intros; passed; f_equal; auto. Qed.

  (** Take a step for each item, until one fails. *)
  Fixpoint run (step : B -> A -> option B) (l : list A) (state : B) : option B :=
    match l with
    | [] => Some state
    | x :: l => let? next := step state x in run step l next
    end.

  Lemma run_keeps (P : B -> Prop) step l :
    (forall s x s', In x l -> step s x = Some s' -> P s -> P s') ->
    forall s s', run step l s = Some s' -> P s -> P s'.
  Proof. induction l; simpl; intros; passed; eauto 7. Qed.
End Loops.

Definition is_empty {A} (l : list A) := match l with [] => true | _ => false end.

(** ** Sums *)

Definition sum {A} (f : A -> Z) (l : list A) : Z := fold_left (fun s x => s + f x) l 0.
Definition count {A} (l : list A) : Z := sum (fun _ => 1) l.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma sum_nil f : sum f [] = 0.
  Proof. reflexivity. Qed.

  Lemma sum_cons f x l : sum f (x :: l) = f x + sum f l.
  Proof.
    unfold sum. induction l using rev_ind; [simpl; lia|].
    rewrite app_comm_cons, !fold_left_app, IHl. simpl. lia.
  Qed.

  Lemma sum_app f a b : sum f (a ++ b) = sum f a + sum f b.
  Proof. induction a; simpl app; rewrite ?sum_cons, ?sum_nil; lia. Qed.

  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof.
    induction l; intros H; [easy|]. rewrite !sum_cons.
    apply Z.add_le_mono; auto with datatypes.
  Qed.

  Lemma sum_ext f g l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
  Proof. intros H. apply Z.le_antisymm; apply sum_le; intros x I; now rewrite H. Qed.

  Lemma sum_add f g l : sum (fun x => f x + g x) l = sum f l + sum g l.
  Proof. induction l; [easy|]. rewrite !sum_cons. lia. Qed.

  Lemma sum_sub f g l : sum (fun x => f x - g x) l = sum f l - sum g l.
  Proof. induction l; [easy|]. rewrite !sum_cons. lia. Qed.

  Lemma sum_scale m f l : sum (fun x => m * f x) l = m * sum f l.
  Proof. induction l; rewrite ?sum_cons, ?sum_nil; lia. Qed.

  Lemma sum_zero f l : (forall x, In x l -> f x = 0) -> sum f l = 0.
  Proof. intros H. rewrite (sum_ext f (fun x => 0 * f x)), sum_scale; auto. Qed.

  Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof. intros H. rewrite <- (sum_zero (fun _ => 0) l); auto using sum_le. Qed.

  Lemma sum_member f l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum f l.
  Proof.
    intros H (a & b & ->)%in_split. rewrite sum_app, sum_cons.
    enough (0 <= sum f a /\ 0 <= sum f b) by lia.
    split; apply sum_nonneg; auto with datatypes.
  Qed.

  Lemma sum_perm f a b : Permutation a b -> sum f a = sum f b.
  Proof. induction 1; rewrite ?sum_cons; lia. Qed.

  Lemma sum_rev_append f a b : sum f (rev_append a b) = sum f a + sum f b.
  Proof. now rewrite rev_append_rev, sum_app, <- (sum_perm f _ _ (Permutation_rev a)). Qed.

  (** The least value of [f], or 0 on an empty list. *)
  Definition least f l : Z :=
    match l with [] => 0 | x :: l => fold_left (fun m y => Z.min m (f y)) l (f x) end.

  Lemma least_spec f l : l <> [] ->
    (exists x, In x l /\ least f l = f x) /\ forall x, In x l -> least f l <= f x.
  Proof.
    destruct l as [|a l]; [easy|intros _]. unfold least.
    induction l as [|b l [(x & I & E) L]] using rev_ind.
    - simpl. split; [eauto|]. now intros x [<-|[]].
    - rewrite fold_left_app, app_comm_cons. cbn [fold_left]. rewrite E in *. split.
      + destruct (Z_le_dec (f x) (f b)); [exists x|exists b]; split; auto with datatypes; lia.
      + intros y [J%L|[<-|[]]]%in_app_or; lia.
  Qed.

  Lemma least_le f l x : In x l -> least f l <= f x.
  Proof. intros I. apply least_spec; auto. now intros ->. Qed.
End Sums.
Arguments sum : simpl never.

Lemma sum_map' {A B} f (h : B -> A) l : sum f (map' h l) = sum (fun x => f (h x)) l.
Proof. rewrite map'_eq. induction l; [easy|]. simpl map. rewrite !sum_cons. lia. Qed.

Definition most {A} (f : A -> Z) l := - least (fun x => - f x) l.

Lemma most_ge {A} (f : A -> Z) l x : In x l -> f x <= most f l.
Proof. intros I%(least_le (fun x => - f x)). unfold most. lia. Qed.

(** ** The numbers 1..n *)

Definition range (n : Z) : list Z :=
  snd (Z.iter n (fun '(v, l) => (v - 1, v :: l)) (n, [])).

Lemma range_eq n : range n = map Z.of_nat (seq 1 (Z.to_nat n)).
Proof.
  unfold range. destruct n as [|p|p]; auto. simpl. rewrite Pos2Nat.inj_iter.
  assert (H : forall k j, nat_rect (fun _ => (Z * list Z)%type) (Z.of_nat (k + j), [])
      (fun _ '(v, l) => (v - 1, v :: l)) k = (Z.of_nat j, map Z.of_nat (seq (S j) k))).
  { induction k; intros j; [easy|]. rewrite Nat.add_succ_comm. cbn [nat_rect].
    rewrite IHk. f_equal. lia. }
  replace (Z.pos p) with (Z.of_nat (Pos.to_nat p + 0)) by lia. now rewrite H.
Qed.

Lemma in_range n v : In v (range n) <-> 1 <= v <= n.
Proof.
  rewrite range_eq, in_map_iff. split.
  - intros (k & <- & I%in_seq). lia.
  - exists (Z.to_nat v). rewrite in_seq. lia.
Qed.

Lemma range_distinct n : NoDup (range n).
Proof. rewrite range_eq. apply FinFun.Injective_map_NoDup; [exact Nat2Z.inj|apply seq_NoDup]. Qed.

(** ** Functions on vertices *)

Definition change {A} (f : Z -> A) (v : Z) (x : A) : Z -> A := fun u => if u =? v then x else f u.

Lemma change_same {A} (f : Z -> A) v x : change f v x v = x.
Proof. unfold change. now rewrite Z.eqb_refl. Qed.

Lemma change_other {A} (f : Z -> A) v x u : u <> v -> change f v x u = f u.
Proof. unfold change. now intros ->%Z.eqb_neq. Qed.

Lemma sum_change_absent f v x l : ~ In v l -> sum (change f v x) l = sum f l.
Proof. intros H. apply sum_ext. intros. apply change_other. congruence. Qed.

Lemma sum_change f v x l : NoDup l -> In v l -> sum (change f v x) l = sum f l - f v + x.
Proof.
  induction 1; [easy|]. rewrite !sum_cons. intros [->|I].
  - rewrite change_same, sum_change_absent; auto. lia.
  - rewrite change_other, IHNoDup by congruence. lia.
Qed.

(** Choosing for each member of a list takes no axiom. *)
Lemma choose {A} (default : A) (Q : Z -> A -> Prop) l :
  (forall v, In v l -> exists x, Q v x) -> exists f, forall v, In v l -> Q v (f v).
Proof.
  induction l as [|a l IH]; intros H; [now exists (fun _ => default)|].
  destruct IH as [f F], (H a) as [x X]; auto with datatypes.
  exists (change f a x). intros v I. unfold change.
  destruct (Z.eqb_spec v a); [congruence|]. apply F. destruct I; congruence.
Qed.

(** Of the items that pass a test, one is the greatest, unless there is none. *)
Lemma greatest {A} (test : A -> bool) (f : A -> Z) l :
  (forall x, In x l -> test x = false) \/
  exists m, In m l /\ test m = true /\ forall x, In x l -> test x = true -> f x <= f m.
Proof.
  destruct (filter test l) eqn:E.
  - left. intros x I. apply not_true_is_false. intros T.
    apply (in_nil (a := x)). rewrite <- E. now apply filter_In.
  - right. destruct (least_spec (fun x => - f x) (filter test l)) as [(m & I & M) L]; [congruence|].
    apply filter_In in I. exists m. repeat split; try tauto. intros x J T.
    specialize (L x). rewrite filter_In in L. intuition lia.
Qed.
