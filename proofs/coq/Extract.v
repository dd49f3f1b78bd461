(** Only Booleans, options, pairs and lists become OCaml's own. Integers stay Coq's, of any size. *)
From Coq Require Import ExtrOcamlBasic.
From LotSizing Require Import Fast.

Extraction "model.ml" breach_of stages_of solve segments UNBOUNDED Z.of_nat.
