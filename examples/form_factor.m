(* The crossed two-loop triangle A6 of the massless form factors, in closed form, without its factor
   (-q^2)^(-2 - 2 eps) and the loop measure. From Gehrmann, Huber and Maitre, hep-ph/0507061. *)

g[n_] := Gamma[1 + n eps];

a6 = -g[-1]^3 g[1] g[-2]^4 g[2]^3/(eps^4 g[-4]^2 g[4]) +
  g[-1]^4 g[1] g[-2] g[2]/(2 eps^4 g[-3]) *
    HypergeometricPFQ[{1, -4 eps, -2 eps}, {1 - 3 eps, 1 - 2 eps}, 1] -
  4 g[-1]^4 g[-2] g[2]/(eps^2 (1 + eps) (1 + 2 eps) g[-4]) *
    HypergeometricPFQ[{1, 1, 1 + 2 eps}, {2 + eps, 2 + 2 eps}, 1] -
  g[-1]^5 g[2]/(2 eps^4 g[-3]) *
    HypergeometricPFQ[{1, 1 - eps, -4 eps, -2 eps}, {1 - 3 eps, 1 - 2 eps, 1 - 2 eps}, 1];

Series[a6, {eps, 0, 2}]
