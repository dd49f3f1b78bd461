(** A whole run on trees: its stages, the cheapest state, and the way back from it. *)
From LotSizing Require Export StationsRun Anchor Invariant.

Lemma holds_unique {N f l m} : holds N f l -> holds N f m -> l = m.
Proof. destruct f; [intros (_ & -> & _) (_ & -> & _)|intros (_ & ->) (_ & ->)]; easy. Qed.

Section Run.
Variables (P : nat -> period) (n : nat) (lumpy : bool).
Hypothesis Suitable : suitable P n.
Hypothesis Smooth : lumpy = false -> forall t, (t <= n)%nat -> is_open (P t) -> smooth (P t).
Let N := 2 * Z.of_nat n + 1.

Definition held (stages : list stage) (t : nat) (f : list segment) :=
  exists st, nth_error stages t = Some st /\ holds N (Some (stage_frontier st)) f.

Record sound (stages : list stage) (t : nat) (st : stage) (f lines : list segment) : Prop := {
  its_period : stage_period st = P t;
  its_frontier : holds N (Some (stage_frontier st)) f;
  its_lines : holds N (stage_lines st) lines;
  its_invariant : invariant P (held stages) t f lines;
  its_size : len f <= 2 * Z.of_nat t + 1 /\ len lines <= Z.of_nat t;
  its_kind : lumpy = false -> stage_lines st = None }.

Definition history (stages : list stage) :=
  forall t st, nth_error stages t = Some st -> exists f lines, sound stages t st f lines.

Lemma sound_grows stages more t st f lines : sound stages t st f lines -> sound (stages ++ more) t st f lines.
Proof.
  intros []. split; auto. eapply invariant_grows; [|eassumption]. intros r g (x & At & ?). exists x.
  rewrite nth_error_app1; auto. apply nth_error_Some. now rewrite At.
Qed.

Lemma nth_error_last {A} (l : list A) x : nth_error (l ++ [x]) (length l) = Some x.
Proof. now rewrite nth_error_app2, Nat.sub_diag. Qed.

Lemma history_grows stages st f lines : history stages -> sound stages (length stages) st f lines ->
  history (stages ++ [st]).
Proof.
  intros History Sound t x At. destruct (Nat.lt_ge_cases t (length stages)).
  - rewrite nth_error_app1 in At by auto. destruct (History t x At) as (g & h & ?). eauto using sound_grows.
  - assert (t < length (stages ++ [st]))%nat by (apply nth_error_Some; now rewrite At).
    replace t with (length stages) in * by lengths. rewrite nth_error_last in At. injection At as <-.
    eauto using sound_grows.
Qed.

Lemma opening_is_sound stages : sound stages 0 (opening_stage (P 0%nat)) [Segment 0 0 0 0 0 0] [].
Proof.
  assert (0 <= UNBOUNDED) by (destruct (each_is_sane _ _ Suitable 0%nat), (opens_at_zero _ _ Suitable); lia).
  split; auto; [apply holds_single|split|eapply invariant_opens; eauto|]; cbn; unfold N; auto; lengths.
Qed.

Lemma run_stations_runs count :
  forall t stages last f lines, (t + count = n)%nat -> length stages = S t -> history stages ->
  nth_error stages t = Some last -> sound stages t last f lines ->
  runs (depth N) (run_stations last (map P (seq (S t) count)) lumpy) (fun added k =>
    history (stages ++ added) /\ (length added <= count)%nat /\
    ((length added < count)%nat -> forall y c, ~ reach P (S t + length added) y c) /\
    k <= 146 * Z.of_nat count + 17 * (len f + len lines)).
Proof.
  induction count as [|count IH];
    intros t stages last f lines ? Length History Last [_ F Lines Inv (? & ?) Kind];
    cbn [seq map run_stations].
  { returns. rewrite app_nil_r. splits; auto; lengths. }
  ticks. assert (Ready := invariant_is_ready P n Suitable _ _ _ _ Inv ltac:(lia)).
  call (station_runs N _ _ _ last f lines lumpy F Lines)
    as (g, h) k ((f' & lines' & F' & Lines' & Leaves & ? & ? & ?) & Kind').
  { intros. split; auto. apply Smooth; auto; lia. }
  apply (invariant_goes_on P n Suitable _ _ _ _ _ _ Inv) in Leaves; [|now exists last]. destruct g as [g|].
  - assert (Sound : sound stages (S t) (TreeStage (P (S t)) g h) f' lines') by (split; auto; lia).
    call (IH (S t) (stages ++ [TreeStage (P (S t)) g h]) _ f' lines') as added j (All & ? & Fails & ?);
      [lengths|eapply history_grows; rewrite ?Length; eauto|rewrite <- Length;
        apply nth_error_last|now apply sound_grows|].
    returns. rewrite <- app_assoc in All. cbn [length]. rewrite <- Nat.add_succ_comm.
    splits; auto with zarith.
  - returns. rewrite app_nil_r, Nat.add_0_r. splits; auto; try lengths. intros _ y c Reach.
    destruct (an_anchor_is_cheapest P n Suitable _ _ _ _ y c Leaves) as (s & I & _); auto; [lia|].
    now rewrite (holds_nothing F') in I.
Qed.

Lemma trace_loop_runs stages fuel : history stages -> forall t s level arrivals, (t < fuel)%nat ->
  origin P (held stages) t s -> start s <= level <= end_ s -> (forall j, (j <= t)%nat -> arrivals j = 0) ->
  runs (depth N) (trace_loop fuel stages (Some s) level arrivals) (fun x k =>
    walks P x t level (at_ s level) /\ (forall j, (t < j)%nat -> x j = arrivals j) /\
      k <= 2 * Z.of_nat t + 1).
Proof.
  intros History. induction fuel as [|fuel IH]; intros t s level arrivals ? Origin Level Zero; [lia|].
  pose proof (opening_is_one_level P n Suitable _ _ _ Origin) as Opening.
  destruct Origin as (? & Fits & Order).
  apply (fits_within P _ _ _ _ level) in Fits; auto. cbn [trace_loop]. ticks. destruct (period_of s) as [|r].
  { returns. splits; auto; [|lia]. apply (walks_idle P _ 0); auto; [|intros; apply Zero; lia].
    replace level with 0 by lia. cbn. lia. }
  clear Opening. destruct Order as (f & (st & At & F) & _ & Fresh).
  destruct (fresh_buys _ _ _ level Fresh) as (d & Source & Buys); [lia|].
  unfold stage_at. rewrite At. apply runs_ret_bind.
  call (search_runs _ _ _ (source s) F) as found ? (Finds & ?).
  destruct (finds_has _ _ _ F Finds Source) as (w & -> & W & ? & <-).
  destruct (History r st At) as (f' & lines & [_ F' _ Inv _ _]). pose proof (holds_unique F' F) as ->.
  call (IH r w) as x k' (Walks & Same & ?).
  { apply Inv. auto with datatypes. }
  { intros j ?. unfold assign. branch_on_if; [|apply Zero]; lia. }
  unfold assign in Same. splits; [|intros j ?; rewrite Same by lia; branch_on_if|]; try lia.
  apply (walks_idle P _ (S r)); auto.
  - cbn [walks]. rewrite Same, Nat.eqb_refl by lia. split; [apply Fits; lia|].
    replace (level - (level - source s)) with (source s) by lia. eauto.
  - intros j ?. rewrite Same by lia. branch_on_if; [|apply Zero]; lia.
Qed.

(** The way back from any kept state costs no more than that state. *)
Lemma trace_back_runs stages t st f lines level c : history stages -> nth_error stages t = Some st ->
  sound stages t st f lines -> has (f ++ lines) level c ->
  runs (depth N) (trace_back stages t level)
    (fun x k => exists d, walks P x t level d /\ d <= c /\ k <= 2 * Z.of_nat t + 3).
Proof.
  intros History At [_ F Lines Inv _ _] Has. unfold trace_back, stage_at. rewrite At. apply runs_ret_bind.
  call (search_runs _ _ _ level F) as kept ? (Kept & ?).
  call (search_runs _ _ _ level Lines) as line ? (Line & ?).
  assert (exists s, lower_at level kept line = Some s /\ In s (f ++ lines) /\ start s <= level <= end_ s /\
    at_ s level <= c)
    as (s & -> & ? & ? & ?).
  { apply has_app in Has as [Has|Has];
      [destruct (finds_has _ _ _ F Kept Has) as (s & -> & ? & ? & ?)|destruct (finds_has _ _ _ Lines Line Has)
        as (s & -> & ? & ? & ?)];
      [destruct line as [other|]; [destruct Line|]|destruct kept as [other|]; [destruct Kept|]];
      cbn; try branch_on_if; eexists; (splits; [reflexivity|auto with datatypes|lia..]). }
  call (trace_loop_runs stages (S t) History t s) as x k' (? & _ & ?); [now apply Inv|]. eexists.
  splits; eauto; lia.
Qed.

Definition whole_run (stages : list stage) :=
  history stages /\ (1 <= length stages <= S n)%nat /\
  ((length stages <= n)%nat -> forall y c, ~ reach P (length stages) y c).

Lemma stage_is_sound stages t : whole_run stages -> (t < length stages)%nat ->
  exists st f lines, nth_error stages t = Some st /\ sound stages t st f lines.
Proof.
  intros (History & _) Within%nth_error_Some. destruct (nth_error stages t) as [st|] eqn:At; [|easy].
  destruct (History t st At) as (f & lines & ?). eauto.
Qed.

Lemma every_stage_is_reached stages t : whole_run stages -> (t < length stages)%nat ->
  exists y c, reach P t y c.
Proof.
  intros Run T. destruct (stage_is_sound stages t Run T) as (st & f & lines & _ & [_ F _ Inv _ _]).
  destruct (holds_last F) as (earlier & E). set (s := last_of _) in E. exists (start s), (cost s).
  apply (kept_is_true P n Suitable _ _ _ _ _ _ Inv), has_app. left. apply has_anchor; eauto. rewrite E.
  apply in_elt.
Qed.

Lemma run_runs : runs (depth N) (run (P 0%nat) (map P (seq 1 n)) lumpy) (fun stages k =>
  whole_run stages /\ k <= 146 * Z.of_nat n + 17).
Proof.
  unfold run. pose proof opening_is_sound as Opening.
  call (run_stations_runs n 0 [opening_stage (P 0%nat)]) as added k (? & ? & Fails & ?).
  { eapply (history_grows []); [now intros []|apply Opening]. }
  returns. split; [split; [|split]|]; auto; lengths.
Qed.

Definition right_on_levels (result : answer) : Prop :=
  match result with
  | Infeasible t => (1 <= t <= n)%nat /\ (exists y c, reach P (t - 1) y c) /\ forall y c, ~ reach P t y c
  | Solved total x => (exists y c, walks P x n y c /\ real_cost (P n) c y <= total) /\
                      forall y c, reach P n y c -> total <= real_cost (P n) c y
  end.

Lemma solve_levels_runs : runs (depth N) (solve_levels (P 0%nat) (map P (seq 1 n)) lumpy) (fun result k =>
  right_on_levels result /\ k <= 150 * Z.of_nat n + 21).
Proof.
  unfold solve_levels. rewrite map_length, seq_length. call run_runs as stages k (Run & ?).
  pose proof Run as (History & ? & Fails). destruct (Nat.leb_spec (length stages) n).
  { returns. cbn. splits; auto; try lia. apply (every_stage_is_reached stages); auto; lia. }
  destruct (stage_is_sound stages n Run) as (st & f & lines & At & Sound); auto.
  pose proof Sound as [Period F _ Inv _ _].
  unfold stage_at. rewrite At. apply runs_ret_bind. cbv zeta. rewrite Period.
  call cheapest_anchor_runs as ? ? (((s & ? & ->) & Least) & ?).
  call (trace_back_runs _ _ _ _ _ (start s) (cost s) History At Sound) as x ? (d & ? & ? & ?).
  { apply has_app. eauto using has_anchor. }
  returns. split; [split|lia].
  - exists (start s), d. unfold real_cost, worth. split; auto; lia.
  - intros y c (w & W%Least & ?)%(an_anchor_is_cheapest P n Suitable _ _ _ _ y c Inv); auto.
    unfold real_cost, worth in *. cbn in W. lia.
Qed.
End Run.
