(** The run on trees, read in the terms of the specification. *)
From LotSizing Require Export History Levels.

Section Problem.
Variable pb : Spec.problem.
Hypothesis Premises : Premises.premises pb.
Notation n := (Spec.periods pb).
Notation P := (period_at pb).
Notation N := (2 * Z.of_nat n + 1).
Let Suitable := periods_are_suitable pb Premises.

Let Smooth := paper_periods_are_smooth pb Premises.

Lemma stages_of_runs : runs (depth N) (stages_of pb)
  (fun stages _ => whole_run P n (has_lumpy_stations pb) stages).
Proof.
  unfold stages_of. rewrite periods_of_are. now call (run_runs P n _ Suitable Smooth) as ? ? (? & _).
Qed.

Lemma some_walk x t : (t <= n)%nat -> Spec.feasible pb x t ->
  exists y c, reach P t y c /\ real_cost (P t) c y <= Spec.total_cost pb x t.
Proof.
  intros T Feasible. pose proof (floor_is_within pb Premises t T).
  destruct (plan_is_a_walk pb Premises x LIMIT t) as (level & y & c & _ & ? & _ & _ & ?); eauto. lia.
Qed.

Definition is_right (result : answer) : Prop :=
  match result with
  | Infeasible t => Spec.first_infeasible pb t
  | Solved total x => Spec.optimal pb x /\ Spec.total_cost pb x n = total
  end.

Lemma solve_runs : runs (depth N) (solve pb) (fun result k => is_right result /\ k <= 150 * Z.of_nat n + 21).
Proof.
  unfold solve. rewrite periods_of_are.
  call (solve_levels_runs P n _ Suitable Smooth) as result k (Right & ?).
  returns. split; [|lia]. destruct result as [t|total x].
  - destruct Right as (? & (y & c & x & ?) & Fails). split; [|split]; auto.
    + exists (in_units pb x). eapply walk_is_a_plan; eauto. lia.
    + intros other (z & d & ? & _)%some_walk; [eapply Fails; eauto|lia].
  - destruct Right as ((y & c & (Feasible & _ & ?)%(walk_is_a_plan pb Premises) & ?) & Least); auto.
    assert (Bound : forall other, Spec.feasible pb other n -> total <= Spec.total_cost pb other n)
      by (intros other (z & d & ?%Least & ?)%some_walk; auto; lia).
    pose proof (Bound _ Feasible). split; [split; auto; intros other ?%Bound|]; lia.
Qed.

(** Any stock at all, as [cost_at] and [final_stock] ask: its least cost is that of the best single order
    from the kept states of the period before. *)
Lemma any_stock stages t st f lines level c : (t < n)%nat -> level <= LIMIT ->
  sound P n (has_lumpy_stations pb) stages t st f lines ->
  (floor (P (S t)) <= level <= ceiling (P (S t)) /\ covers (P (S t)) (f ++ lines) level c <->
   exists x, Spec.feasible pb x (S t) /\
     Spec.stock pb x (S t) = level * Spec.order_multiple pb - consumed (P (S t)) /\
             Spec.total_cost pb x (S t) <= real_cost (P (S t)) c level).
Proof.
  intros T ? [_ _ _ Inv _ _]. rewrite <- (one_step_from_the_kept P n Suitable _ _ _ _ level c Inv T). split.
  - intros (x & ?). exists (in_units pb x). now apply walk_is_a_plan.
  - intros (x & Feasible & Stock & Cost). pose proof (floor_is_within pb Premises _ T).
    pose proof (step_is_positive pb Premises).
    destruct (plan_is_a_walk pb Premises x LIMIT (S t))
      as (same & y & d & ? & (w & Fits & e & Walks & Buys) & ? & _ & ?); auto; [lia|].
    assert (same = level) as -> by nia. assert (y = level) as -> by lia.
    exists w. split; auto. exists e. split; auto. eapply buys_weaken; eauto. unfold real_cost in *. lia.
Qed.
End Problem.
