(* Working on an expansion with rules and patterns. *)

<< HypExp`   (* Not needed, and harmless: old scripts run as they are. *)

amplitude = y + 2 Hypergeometric2F1[1, -eps, 1 - eps, x];

(* Expand wherever a hypergeometric function stands. *)
expanded = Expand[HypExp[#, eps, 3] & //@ amplitude]

(* Which functions are in it? *)
Union[Cases[expanded, _Log | _PolyLog, Infinity]]

(* Drop the orders above the second, and rename for another program. *)
expanded /. eps^n_ /; n > 2 -> 0 /. PolyLog[n_, z_] :> Li[n, z]

(* Patterns see into sums and products, which is enough for a linear operator. *)
moment[a_ + b_] := moment[a] + moment[b]
moment[c_ f_] /; FreeQ[c, x] := c moment[f]
moment[x^n_.] := 1/(n + 1)
moment[c_] /; FreeQ[c, x] := c
moment[Expand[(a + x)^2]]

(* Check lets a script go on where there is no closed form. *)
Check[HypExp[Hypergeometric2F1[1/3 + eps, 1/5, 2/7, x], eps, 2], $HypExpFailed]
