(** * A whole proof: once no case is open, no solution costs less than the target *)

From Coq Require Import ZifyBool.
From Minpac Require Export Cases.

Section Proof.
  Variables (g : graph) (pr : proof).

  Definition cut_rows (h : graph) (t : table (option (later row))) :=
    store (map' (fun c => Some (Later (cut_row h c))) (cuts pr)) 0 t.

  (** For speed only: the rows of the cuts again, without the arcs that no allowed
      power pays for. *)
  Definition pruned (d : domain) : graph :=
    assemble (order g) (fun u =>
      let top := most (fun q => q) (get (allowed d) u) in
      filter' (fun x => snd x <=? top) (out g u)).

  Definition refreshed (c : case) : case :=
    Case (dom c) {| row_at := cut_rows (pruned (dom c)) (row_at (rows c));
                    row_count := row_count (rows c) |} (objective c) (target c).

  Definition power_count (c : case) := sum (fun v => count (get (allowed (dom c)) v)) (nodes g).

  (** The cases that a step leaves in place of [c], the top one first. *)
  Definition successors (cut_count : Z) (c : case) (s : step) : option (list case) :=
    match s with
    | Split v t =>
        require among (order g) v;
        Some [with_domain c (keep (dom c) v (fun q => q <=? t));
              with_domain c (keep (dom c) v (fun q => t <? q))]
    | Narrow multipliers =>
        let? parts := look_up (rows c) multipliers in
        Some [with_domain c (narrowed (scale pr) c parts)]
    | Bound multipliers =>
        let? parts := look_up (rows c) multipliers in
        require bounded (scale pr) c parts; Some []
    | Blocked i =>
        let? r := get (row_at (rows c)) i in
        require (i <? cut_count) && blocks (dom c) (force r); Some []
    | Round multipliers k shifts =>
        let? parts := look_up (rows c) multipliers in
        require (0 <? k) && forallb (fun x => among (order g) (fst x)) shifts;
        Some [with_row c (round_row (get (allowed (dom c))) k (shifted parts shifts))]
    | Lemma_ entries b =>
        require forallb (fun '(v, _, _) => among (order g) v) entries;
        let r := stated_row entries b in
        Some [Case (dom c) (rows c) (left_side r) (right_side r); with_row c r]
    end.

  (** The state is the stack of open cases, and the number of powers at the last refreshing. *)
  Definition take_step cut_count (state : list case * Z) (s : step) : option (list case * Z) :=
    match state with
    | ([], _) => None
    | (c :: below, before) =>
        let? cases := successors cut_count c s in
        match s, cases, below with
        | Narrow _, [last], [] =>
            let now := power_count last in
            Some (if 2 * now <? before then ([refreshed last], now) else (cases, before))
        | _, _, _ => Some (cases ++ below, before)
        end
    end.

  Definition levels (v : Z) : list Z :=
    match out g v with
    | [] => [0]
    | arcs => map' fst (sort (fun _ _ => tt) (map' (fun x => (snd x, tt)) arcs))
    end.

  Definition first_case (L : Z) : case :=
    Case {| allowed := tabulate [0] levels (nodes g); empty := false; bare := false |}
         {| row_at := cut_rows g (constant None); row_count := count (cuts pr) |}
         (map' (fun v => (v, Piece 1 [])) (nodes g)) L.

  Definition check_proof (L : Z) : bool :=
    (0 <? scale pr) && forallb (proper_cut g) (cuts pr) &&
    let first := first_case L in
    match run (take_step (count (cuts pr))) (steps pr) ([first], power_count first) with
    | Some ([], _) => true
    | _ => false
    end.

  Hypothesis g_proper : proper g.

  Section OneSolution.
    Variable p : Z -> Z.
    Hypothesis p_natural : forall v, 0 <= p v.
    Hypothesis p_connects : connected (nodes g) (link (has g) p).
    Hypothesis scale_positive : 0 < scale pr.
    Hypothesis cuts_proper : forallb (proper_cut g) (cuts pr) = true.

    Lemma cut_rows_met h t n m : all_met {| row_at := t; row_count := n |} p ->
      (forall u v w, In (u, w) (into h v) <-> has h u v w) ->
        connected (nodes g) (link (has h) p) ->
      all_met {| row_at := cut_rows h t; row_count := m |} p.
    Proof.
      intros M I C i.
      apply (store_keeps (fun x => forall r, x = Some r -> meets p (force r))); auto.
      intros ? (c & <- & ?)%in_map' r [= <-]. apply (cut_is_crossed g); eauto using all_in.
    Qed.

    Lemma refreshed_sound c : goal p (refreshed c) -> goal p c.
    Proof.
      intros G A M. apply G; auto. apply cut_rows_met with (n := 0); [exact M|apply assemble_into|].
      apply (connected_mono _ _ _ p_connects). intros u v U _ _ (w & H & ?). exists w. split; auto.
      apply assemble_has. rewrite <- nodes_range, in_filter' by auto. repeat split; auto.
      destruct A as (_ & _ & A). pose proof (most_ge (fun q => q) _ _ (proj2 (A u))). simpl in *.
      lia.
    Qed.

    Lemma step_sound n c s cases :
      successors n c s = Some cases -> Forall (goal p) cases -> goal p c.
    Proof.
      destruct s; simpl; intros H; passed; rewrite ?Forall_cons_iff.
      - intros (? & ? & _). eauto using split_sound.
      - intros (? & _). eauto using narrow_sound, look_up_usable.
      - eauto using bound_sound, look_up_usable.
      - eauto using blocked_sound.
      - intros (G & _). apply (with_row_sound _ _ _ G). intros (_ & _ & A) M.
        apply rounding; eauto using shifted_met, look_up_usable. lia.
      - intros (? & ? & _). now apply (lemma_sound p c (stated_row entries target)).
    Qed.

    Lemma take_step_sound n state s state' : take_step n state s = Some state' ->
      Forall (goal p) (fst state') -> Forall (goal p) (fst state).
    Proof.
      destruct state as [[|c below] before]; [easy|]. unfold take_step.
      destruct successors as [cases|] eqn:S; [|easy]. intros H G.
      assert (Forall (goal p) (cases ++ below)) as []%Forall_app; [|simpl; eauto using step_sound].
      clear S. passed; auto. destruct (_ <? _); auto. inversion G. simpl.
      auto using refreshed_sound.
    Qed.
  End OneSolution.

  Lemma levels_increasing v : increasing (levels v).
  Proof.
    unfold levels. destruct (out g v); [repeat constructor|]. rewrite map'_eq.
    induction (sort_ascending (fun _ _ => tt) (map' (fun x => (snd x, tt)) (p :: l))); constructor;
      auto.
    now apply Forall_map.
  Qed.

  (** No vertex need pay more than for the heaviest arc that it pays for. *)
  Lemma level_below p v : connected (nodes g) (link (has g) p) -> In v (nodes g) -> 0 <= p v ->
    exists q, In q (levels v) /\ 0 <= q <= p v /\ forall z w, has g v z w -> w <= p v -> w <= q.
  Proof.
    intros C I N. unfold levels.
    destruct (greatest (fun x => snd x <=? p v) snd (out g v)) as [none|([z q] & H & ? & top)].
    - destruct (out g v) as [|[z w] l] eqn:E.
      + exists 0. unfold has. rewrite E. simpl. intuition lia.
      + destruct (has_proper g g_proper v z w) as (_ & ? & ? & _);
          [unfold has; rewrite E; now left|].
        destruct (way_out _ _ v z C) as (y & _ & _ & x & X & ?); auto.
        unfold has in X. rewrite E in X. apply none in X. simpl in X. lia.
    - exists q. pose proof (has_proper g g_proper v z q H). simpl in *. repeat split; try lia.
      + destruct (out g v); [easy|]. apply in_map'.
        edestruct (sort_some (fun _ _ : unit => tt) (fun x => fst x = q)) with (x := (q, tt))
          as (x & ? & ?); cycle -1; [exists x; split; eassumption|simpl; tauto| |easy].
        apply in_map'. now exists (z, q).
      + intros y w Y ?. apply (top _ Y). simpl. lia.
  Qed.

  (** Lower a solution's powers to weights of its arcs. It is then a choice of the first case, and
      it meets every cut. So the first goal speaks of it. *)
  Theorem proof_sound L k : check_proof L = true -> affordable g k -> L <= k.
  Proof.
    unfold check_proof. intros [[D%Z.ltb_lt cuts]%andb_prop H]%andb_prop (p & N & C & K).
    destruct run as [[[|] ?]|] eqn:R in H; try easy.
    destruct (choose 0 _ _ (fun v I => level_below p v C I (N v I))) as [f F].
    set (q := get (tabulate 0 f (nodes g))).
    assert (Q : forall v, In v (nodes g) -> q v = f v)
      by (intros; unfold q; rewrite get_tabulate; now destruct in_dec).
    assert (natural : forall v, 0 <= q v)
      by (intros; unfold q; rewrite get_tabulate; destruct in_dec; [now apply F|easy]).
    assert (connects : connected (nodes g) (link (has g) q)).
    { apply (connected_mono _ _ _ C). intros u v U _ _ (w & ? & ?). exists w.
      rewrite Q by auto. split; auto. eapply F; eauto. }
    (* The goals of the open cases always imply the first goal, and at the end none is open. *)
    apply (run_keeps (fun s => Forall (goal q) (fst s) -> goal q (first_case L))) in R;
      [|eauto using take_step_sound|now inversion 1|constructor].
    transitivity (value (objective (first_case L)) q); [apply R|].
    - do 2 (split; auto). intros v. unfold q. simpl. rewrite !get_tabulate. destruct in_dec.
      + split; [apply levels_increasing|now apply F].
      + split; repeat constructor.
    - apply cut_rows_met with (n := 0); auto; [|apply g_proper].
      intros i r. simpl. now rewrite get_constant.
    - rewrite <- K. unfold value. simpl. rewrite sum_map'. apply sum_le. intros v I.
      unfold at_power. cbn [fst snd slope rises]. change (risen [] (q v)) with 0.
      rewrite Q by auto. specialize (F v I). lia.
  Qed.
End Proof.
