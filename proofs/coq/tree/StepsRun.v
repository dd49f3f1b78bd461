(** Each step keeps its promise about the lists. Its descents are a constant, and a constant a removal. *)
From LotSizing Require Export Cutting Descents Lines.

Section Steps.
Variable N : Z.

Lemma prune_loop_runs p kind fuel : forall f l, holds N f l -> len l < Z.of_nat fuel ->
  runs (depth N) (prune_loop fuel f p kind) (fun '(g, removed) k =>
    exists kept, holds N g kept /\ pruned kind p l kept removed /\ k <= 2 + 16 * len removed).
Proof.
  induction fuel as [|fuel IH]; intros f l Holds ?; [lengths|]. cbn [prune_loop]. ticks.
  call first_dominating_runs as [e|] ? (Found & ?).
  2: { returns. exists l. splits; auto using prune_ends. lengths. }
  destruct Found as (before & s & t & after & -> & -> & ?).
  assert (T : In t (before ++ s :: t :: after)) by auto with datatypes. pose proof (holds_ordered Holds) as O.
  eapply runs_bind with (P := fun found k => found = t /\ k <= 1).
  { unfold neighbour. call search_runs as found ? (Finds & ?). cbn in Finds. pose proof (ordered_in _ _ O T).
    destruct (finds_has _ _ _ Holds Finds (has_anchor _ _ O T)) as (x & -> & X & ? & _). returns.
    destruct (ordered_apart _ _ _ O X T); [split; auto|]; lia. }
  intros ? ? (-> & ?). call (remove_runs N f (before ++ [s]) t after) as rest ? (Rest & ?);
    [now rewrite <- app_assoc|].
  rewrite <- app_assoc in Rest. cbn [app] in Rest.
  call (IH rest) as (g, removed) ? (kept & ? & ? & ?); [lengths|].
  returns. exists kept. splits; auto using prune_removes. lengths.
Qed.

Lemma prune_listed_runs f l p kind : holds N f l -> runs (depth N) (prune_listed f p kind)
  (fun '(g, removed) k =>
  exists kept, holds N g kept /\ pruned kind p l kept removed /\ k <= 2 + 16 * len removed).
Proof. intros. apply prune_loop_runs; eauto. Qed.

Lemma prune_runs f l p kind : holds N f l -> runs (depth N) (prune f p kind) (fun g k =>
  exists kept removed, holds N g kept /\ pruned kind p l kept removed /\ k <= 2 + 16 * len removed).
Proof.
  intros. unfold prune. call prune_listed_runs as (g, removed) ? (kept & ? & ? & ?).
  returns. exists kept, removed. splits; auto; lia.
Qed.

Lemma top_up_runs short l p a : holds N short (cut_to l (floor p - 1)) ->
  ordered l -> settled TERMINUS a l -> floor p <= UNBOUNDED ->
  runs (depth N) (top_up short p a) (fun offer k => best_offer p a (cut_to l (floor p - 1)) offer /\ k <= 1).
Proof.
  intros Holds ? ? ?. destruct short as [f|]; cbn [top_up]; [|rewrite (holds_nothing Holds); now returns].
  pose proof Holds as (_ & L & _). destruct (is_none (tree f)) eqn:Empty.
  - returns. rewrite L, (is_none_nil _ Empty). split; [apply (best_among_is_best p a [])|lia].
  - call before_last_runs as e ? ((earlier & E) & ?). returns. rewrite E, map_app in L.
    split; [eapply top_up_needs_two_segments; eauto|lia].
Qed.

Lemma bulk_update_runs short l p bulk : holds N short l -> settled REGULAR (price bulk) l ->
  (forall s, In s l -> start s + quantity bulk <= UNBOUNDED) -> ceiling p <= UNBOUNDED ->
  runs (depth N) (bulk_update short p bulk) (fun g k => holds N g (bulk_orders l p bulk) /\ k <= 11).
Proof.
  intros Holds Settled Room ?.
  destruct short as [f|]; cbn [bulk_update]; [|pose proof (holds_nothing Holds) as ->; now returns].
  assert (Last : In (last_of f) l) by (destruct (holds_last Holds) as (? & ->); apply in_elt).
  apply Room in Last.
  apply (shift_holds N f l (bulk_tag p bulk) (ceiling p)) in Holds; auto; [|cbn; lia].
  call up_to_runs as moved ? (? & ?). call from_level_runs as g ? (? & ?). split; auto; lia.
Qed.

Lemma is_beaten_runs s new m : holds N (Some new) m ->
  runs (depth N) (is_beaten s new) (fun verdict k => (verdict = true <-> beaten m s) /\ k <= 1).
Proof.
  intros Holds. unfold is_beaten. call search_runs as found ? (Finds & ?). returns. split; [split|lia].
  - destruct found as [rival|]; [|easy]. destruct Finds. exists (at_ rival (start s)).
    split; [now apply has_in|lia].
  - intros (c & Has & ?). destruct (finds_has _ _ _ Holds Finds Has) as (rival & -> & _ & ?). lia.
Qed.

Lemma drop_beaten_runs new m fuel : holds N (Some new) m -> forall old l, holds N old l ->
  len l < Z.of_nat fuel ->
  runs (depth N) (drop_beaten fuel old new) (fun g k => exists kept swept,
    l = kept ++ swept /\ holds N g kept /\ Forall (beaten m) swept /\
    (forall f, g = Some f -> ~ beaten m (last_of f)) /\ k <= 2 + 4 * len swept).
Proof.
  intros New. induction fuel as [|fuel IH]; intros old l Old ?; [lengths|]. cbn [drop_beaten]. ticks.
  destruct old as [f|]; [call is_beaten_runs as [|] ? (Verdict & ?)|].
  2, 3: returns; exists l, []; rewrite app_nil_r; splits; auto;
    [intros ? [= <-]; now rewrite <- Verdict|lengths].
  call extract_max_runs as (?, g) ? (rest & -> & ? & ?).
  call (IH g) as h ? (kept & swept & -> & ? & ? & ? & ?); [lengths|].
  exists kept, (swept ++ [last_of f]). splits; auto; [same_list| |lengths].
  apply Forall_app. split; auto. constructor; auto. now apply Verdict.
Qed.

Lemma line_merge_runs old new l m top b : holds N old l -> holds N new m -> mergeable l m top b ->
  runs (depth N) (line_merge old new) (fun '(below, above) k => exists level,
    holds N below (cut_to l (level - 1)) /\ holds N above (cut_from m level) /\ takes_over l m level /\
    k <= 15 + 4 * (len l - len (cut_to l (level - 1)))).
Proof.
  intros Old New M. pose proof (holds_ordered Old) as OL. pose proof (holds_ordered New) as OM.
  destruct new as [new|]; cbn [line_merge].
  2: { pose proof (holds_nothing New) as ->. returns. exists (top + 1).
       rewrite cut_to_all by (intros s I; pose proof (old_fits _ _ _ _ M s I);
         pose proof (ordered_in _ _ OL I); lia).
       splits; auto; [split|lia]; [intros y c (s & ?%(old_fits _ _ _ _ M) & ?); lia|now intros y c ?%has_nil].
       }
  call drop_beaten_runs as g spent (kept & swept & -> & Kept & Swept & Stays & ?).
  assert (exists head rest, m = head :: rest) as (head & rest & ->)
    by (destruct (holds_last New) as ([|] & ->); cbn; eauto).
  destruct (ordered_around [] _ _ OM) as (? & _ & After).
  assert (At_once : (forall s, In s kept -> end_ s < start head) -> forall k, k <= 15 + 4 * len swept ->
    exists level,
    holds N g (cut_to (kept ++ swept) (level - 1)) /\ holds N (Some new) (cut_from (head :: rest) level) /\
    takes_over (kept ++ swept) (head :: rest) level /\
    k <= 15 + 4 * (len (kept ++ swept) - len (cut_to (kept ++ swept) (level - 1)))).
  { intros Below k ?. exists (start head).
    rewrite cut_to_app, cut_to_all, cut_to_none, app_nil_r, cut_from_all.
    - splits; eauto using takes_over_at_once. lengths.
    - intros s [<-|?%After]; lia.
    - intros s (c & (t & [<-|?%After] & ?) & _)%(proj1 (Forall_forall _ _) Swept); lia.
    - intros s I. pose proof (Below s I). pose proof (ordered_in _ _ (holds_ordered Kept) I). lia. }
  destruct g as [f|]; [|returns; apply At_once; [now rewrite (holds_nothing Kept)|lia]].
  call (first_runs N new) as ? ? ((? & [= <- <-]) & ?). destruct (holds_last Kept) as (earlier & ->).
  pose proof OL as Around. rewrite <- app_assoc in Around.
  apply ordered_around in Around as (? & Before & Later).
  branch_on_if; [returns; apply At_once; [intros s [?%Before|[<-|[]]]%in_app_iff|]; lia|clear At_once].
  call (takeover_runs N _ new) as level ? (rival & Found & Level & ?).
  rewrite <- app_assoc in M, OL. destruct (takes_over_within earlier (last_of f) swept head rest top b rival)
    as (Takes & ?); auto; [lia|].
  rewrite <- Level in *. clear Level. call (up_to_runs N (Some f)) as below ? (? & ?).
  call (from_level_runs N (Some new)) as above ? (? & ?). returns. exists level.
  rewrite (cut_to_app _ swept), (cut_to_none swept), app_nil_r by (intros s ?%Later; lia).
  pose proof (len_cut_to (earlier ++ [last_of f]) (level - 1)).
  splits; auto; [now rewrite <- app_assoc|lengths].
Qed.

Lemma settle_floor_runs f l offer p : holds N f l -> at_the_floor p offer -> floor p <= UNBOUNDED ->
  len (with_floor l offer p) <= N ->
  runs (depth N) (settle_floor f offer p) (fun g k => holds N g (with_floor l offer p) /\ k <= 16).
Proof.
  intros Holds At Low. unfold settle_floor, with_floor. destruct offer as [o|]; [|intros; now returns].
  destruct (At o eq_refl), (ceiling p <? floor p); [intros; now returns|]. destruct f as [f|]; intros Fits.
  - call first_runs as lowest ? ((r & ->) & ?). branch_on_if; [returns; split; auto; lia|].
    call insert_runs as g ? (? & ?). split; auto; lia.
  - pose proof (holds_nothing Holds) as ->. call insert_runs as g ? (? & ?). split; auto; lia.
Qed.
End Steps.
