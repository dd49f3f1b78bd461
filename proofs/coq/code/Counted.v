(** Computations that count their operations, and may raise.

    Every round of a loop and every call of a recursive function does one [tick], so the work between
    two ticks is a bounded number of arithmetic operations and allocations.

    [Raised] stands for an AssertionError. Coq asks for a reason why a loop ends, so some take [fuel],
    and running out of it is [Raised] too. The theorems show that neither happens. *)
From Coq Require Export ZArith List Bool.
Export ListNotations.
Global Open Scope Z_scope.

Inductive counted (A : Type) := Done (value : A) (operations : Z) | Raised.
Arguments Done {A}.
Arguments Raised {A}.

Definition ret {A} (value : A) : counted A := Done value 0.
Definition tick : counted unit := Done tt 1.
Definition bind {A B} (first : counted A) (next : A -> counted B) : counted B :=
  match first with
  | Done v n => match next v with Done w m => Done w (n + m) | Raised => Raised end
  | Raised => Raised
  end.

Notation "x <- m ;; k" := (bind m (fun x => k)) (at level 61, m at next level, right associativity).
Notation "' p <- m ;; k" := (bind m (fun p => k))
  (at level 61, p pattern, m at next level, right associativity).
Notation "m ;; k" := (bind m (fun _ => k)) (at level 61, right associativity).
