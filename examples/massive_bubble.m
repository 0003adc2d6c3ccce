(* The one-loop bubble with two equal masses m = 1 in d = 4 - 2 eps dimensions. Its threshold is at s = 4. *)

bubble = Exp[EulerGamma eps] Gamma[eps] Hypergeometric2F1[1, eps, 3/2, s/4];

(* Below threshold it is real. *)
Series[bubble /. s -> 1, {eps, 0, 0}]

(* Above threshold the cut is taken from below, which is s - I 0. Conjugate it for s + I 0. *)
Series[bubble /. s -> 8, {eps, 0, 0}]

(* One expansion holds for every s. *)
general = Normal[Series[bubble, {eps, 0, 1}]];
N[general /. {{s -> 1}, {s -> 8}}, 12]

(* In the variable x of s = -(1 - x)^2/x there are no roots. *)
Series[bubble /. s -> -(1 - x)^2/x, {eps, 0, 1}, Assumptions -> 0 < x < 1]
