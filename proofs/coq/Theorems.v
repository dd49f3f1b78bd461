(** What is proved. [solve] is the method, in code/Fast.v. Besides it, the first four statements need only
    Spec.v and Premises.v. The others also name definitions from the proof. *)
From LotSizing Require Import Answers PaperModel.
From LotSizing Require Import Premises.

Definition size_of (pb : problem) : Z := Z.of_nat (periods pb).

(** The method ends, and raises nothing. It names the first period that no plan meets, or else it gives
    a feasible plan and that plan's cost, and no plan is cheaper. *)
Theorem fast_method_is_correct pb : premises pb ->
  exists result operations, solve pb = Done result operations /\
    match result with
    | Infeasible t => first_infeasible pb t
    | Solved total x => optimal pb x /\ total_cost pb x (periods pb) = total
    end.
Proof. intros (result & operations & k & ? & _ & ? & _)%solve_runs%runs_is_done. eauto. Qed.

(** So it fails exactly when, and exactly where, the problem does. *)
Theorem fails_exactly_at_the_first_infeasible_period pb t : premises pb ->
  (first_infeasible pb t <-> exists operations, solve pb = Done (Infeasible t) operations).
Proof.
  intros (result & operations & -> & Right)%fast_method_is_correct. split; [|now intros (? & [= -> _])].
  assert (Prefix : forall x r s, feasible pb x s -> (r <= s)%nat -> feasible pb x r)
    by (intros x r s F ? j ?; apply F; lia).
  intros (? & (x & X) & No). destruct result as [s|total y].
  - destruct Right as (? & (y & Y) & Never). exists operations. do 2 f_equal.
    destruct (Nat.lt_trichotomy s t) as [|[|]]; auto; [destruct (Never x)|destruct (No y)]; eapply Prefix;
      eauto; lia.
  - destruct (No y). eapply Prefix; [apply Right|lia].
Qed.

(** All stations, the choice of the final state and the recovery of the plan: O(n log n) operations. *)
Theorem fast_method_takes_n_log_n pb result operations : premises pb -> solve pb = Done result operations ->
  operations <= 300 * (size_of pb + 1) * (Z.log2 (size_of pb + 1) + 2).
Proof.
  intros (? & ? & k & -> & Bound & _ & ?)%solve_runs%runs_is_done [= _ ->]. unfold size_of.
  rewrite depth_is_logarithmic in Bound by lia. pose proof (Z.log2_nonneg (Z.of_nat (periods pb) + 1)). nia.
Qed.

Theorem fast_method_applies_to_the_paper_model pb quantity discounted :
  well_formed pb -> paper_model pb quantity discounted -> fast_applies pb.
Proof. apply paper_model_has_no_breach. Qed.

(** The same for any floors, ceilings and prices, wherever they come from. *)
Theorem stations_are_correct_on_levels P n lumpy : suitable P n ->
  (lumpy = false -> forall t, (t <= n)%nat -> is_open (P t) -> smooth (P t)) ->
  exists result operations,
    solve_levels (P 0%nat) (map P (seq 1 n)) lumpy = Done result operations /\ right_on_levels P n result.
Proof.
  intros Suitable Smooth.
  destruct (runs_is_done _ _ _ (solve_levels_runs P n lumpy Suitable Smooth)) as (? & ? & k & ? & _ & ? & _).
  eauto.
Qed.

(** [f] and [lines] are the segments of station [t], and [holds] says that its two trees refine them: each is
    a valid AVL tree whose entries, read through the tags, are those segments with their true MVs. *)
Definition keeps (pb : problem) (t : nat) (f lines : list segment) : Prop :=
  exists stages operations st, stages_of pb = Done stages operations /\ nth_error stages t = Some st /\
    holds (2 * size_of pb + 1) (Some (stage_frontier st)) f /\
    holds (2 * size_of pb + 1) (stage_lines st) lines.

Theorem every_tree_refines_its_list pb stages operations t : premises pb ->
  stages_of pb = Done stages operations -> (t < length stages)%nat ->
  exists f lines, keeps pb t f lines /\ ordered f /\ ordered lines /\ len f <= 2 * Z.of_nat t + 1 /\
    len lines <= Z.of_nat t.
Proof.
  intros (? & ? & k & Same & _ & Run)%stages_of_runs%runs_is_done Stages ?. rewrite Stages in Same.
  injection Same as <- _.
  destruct (stage_is_sound _ _ _ stages t Run) as (st & f & lines & ? & [_ ? ? _ [] _]); auto.
  exists f, lines. splits; eauto. now exists stages, operations, st.
Qed.

Theorem segments_reads_the_list N tree l :
  holds N (Some tree) l -> exists operations, segments tree = Done l operations.
Proof. intros (? & ? & k & ? & _ & -> & _)%segments_runs%runs_is_done. eauto. Qed.

Theorem a_valid_tree_is_shallow tree :
  valid tree -> height_of tree <= 2 * Z.log2 (len (contents tree) + 1) + 1.
Proof.
  intros V. pose proof (height_is_logarithmic tree _ V (Z.le_refl _)) as Bound. rewrite depth_is in Bound.
  lia.
Qed.

(** The kept states answer for every stock, and not only for the cheapest: some plan ends period t+1 at a
    level for at most a cost exactly when one order from a kept state of period t does. *)
Theorem kept_states_give_every_stock pb t f lines level c : premises pb -> keeps pb t f lines ->
  (t < periods pb)%nat -> level <= Premises.LIMIT -> let p := period_at pb (S t) in
  (floor p <= level <= ceiling p /\ covers p (f ++ lines) level c <->
   exists x, feasible pb x (S t) /\ stock pb x (S t) = level * order_multiple pb - consumed p /\
             total_cost pb x (S t) <= real_cost p c level).
Proof.
  intros Holds (stages & operations & st & Stages & At & F & Lines) ? ?.
  destruct (runs_is_done _ _ _ (stages_of_runs pb Holds)) as (? & ? & k & Same & _ & History & _).
  rewrite Stages in Same. injection Same as <- _. destruct (History t st At) as (f' & lines' & Sound).
  rewrite (holds_unique F (its_frontier _ _ _ _ _ _ _ _ Sound)),
    (holds_unique Lines (its_lines _ _ _ _ _ _ _ _ Sound)).
  eapply any_stock; eauto.
Qed.
