(** * The checker, and the theorem that what it accepts is true *)

From Coq Require Import ZifyBool.
From Minpac Require Export Witness LowerBound Replay.

Definition check_upper g (u : upper_part) : bool :=
  same_option (check_solution g (stated_solution u)) (Some (stated_cost u)).

Definition check_lower g (l : lower_part) : bool :=
  match replay g None (map' (fun '(rule, d) => Exact rule d) (reduction l)) with
  | Some (Progress kernel (Some d) _) => check_proof kernel (stated_proof l) (lower_bound l - d)
  | _ => false
  end.

(** The claim that the certificate establishes about the instance, if any. *)
Definition check (G : instance) (c : certificate) : option claim :=
  let? g := build G in
  match c with
  | ForBounds u l =>
      require check_upper g u && check_lower g l; Some (Bounds (lower_bound l) (stated_cost u))
  | ForYes budget u =>
      require check_upper g u && (stated_cost u <=? budget); Some (Yes (stated_cost u) budget)
  | ForNo budget l =>
      require check_lower g l && (budget <? lower_bound l); Some (No budget (lower_bound l))
  | ForKernel trail offset budget kernel_budget =>
      let? last := replay g budget trail in
      require same_option (shares last) offset && same_option (carried last) kernel_budget;
      Some (Kernel (instance_of (current last)) offset
                   (let? b := budget in let? b' := kernel_budget in Some (b, b')))
  end.

Lemma upper_sound G g u :
  build G = Some g -> check_upper g u = true -> opt_at_most G (stated_cost u).
Proof.
  intros B H%same_option_eq. apply (build_opt _ _ _ B). eauto using witness_sound, build_proper.
Qed.

(** lower_bound <= OPT(kernel) + d = OPT. *)
Lemma lower_sound G g l :
  build G = Some g -> check_lower g l = true -> opt_at_least G (lower_bound l).
Proof.
  unfold check_lower. intros B. destruct replay as [[kernel [d|] ?]|] eqn:R; try easy.
  apply replay_sound in R as (P & offset & _); eauto using build_proper. intros H chosen S.
  enough (lower_bound l - d <= cost G chosen - d) by lia.
  apply (proof_sound _ _ P _ _ H), (offset d eq_refl), (build_opt _ _ _ B).
  exists chosen. split; auto. lia.
Qed.

(** Whatever the instance and the certificate, a claim that [check] returns is true. *)
Theorem sound : forall G c claim, check G c = Some claim -> holds G claim.
Proof.
  unfold check. intros G c claim. destruct (build G) as [g|] eqn:B; [|easy].
  destruct c as [u l|b u|b l|trail offset b b']; intros H.
  1-3: passed; split; eauto using upper_sound, lower_sound; lia.
  destruct replay as [last|] eqn:R; [|easy]. destruct (_ && _) eqn:E; [|easy]. injection H as <-.
  apply andb_prop in E as [<-%same_option_eq <-%same_option_eq].
  apply replay_sound in R as (P & offset & budgets); eauto using build_proper.
  split; intros; rewrite (build_opt _ _ _ B), instance_of_opt by auto; auto. passed. auto.
Qed.
