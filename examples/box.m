(* The massless one-loop box in d = 4 - 2 eps dimensions, normalised by Exp[EulerGamma eps]. *)

cGamma = Exp[EulerGamma eps] Gamma[1 + eps] Gamma[1 - eps]^2/Gamma[1 - 2 eps];
box = 2 cGamma/(s t eps^2) ((-t)^-eps Hypergeometric2F1[1, -eps, 1 - eps, 1 + t/s] +
                            (-s)^-eps Hypergeometric2F1[1, -eps, 1 - eps, 1 + s/t]);

Series[box, {eps, 0, 0}]

(* Here the arguments are -1 and 1/2, so only known constants are left. Log[-t] is taken from above. *)
Series[box /. {s -> -1, t -> 2}, {eps, 0, 1}]
