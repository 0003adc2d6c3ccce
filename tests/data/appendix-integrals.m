(* The additional integrals of Huber and Maître, hep-ph/0507094, as {integrand, upper limit, value}, from u = 0.
   The third is printed there with Log[1 - z u]^2, and the last with Log[(1 - z)^2] for Log[1 - z]^2. *)
L = Log[1 - z]; M = Log[z]; Li[n_] := PolyLog[n, z]; Lb[n_] := PolyLog[n, 1 - z]; Lf[n_] := PolyLog[n, z/(z - 1)];
S32 = PolyLog[3, 2, z]; Z3 = Zeta[3];
integrals = {
  {Log[1 - u] Log[1 - z u]^2/u, 1,
    -Pi^4/45 + Pi^2/2 L^2 + L^4/12 - 5/3 M L^3 - 2 L^2 Li[2] - Li[2]^2 - 4 L Lb[3] - 2 L Li[3] + 2 Lb[4] + 2 Li[4] +
    2 Lf[4] + 2 Z3 L},
  {Log[u] Log[1 - u] Log[1 - z u]/u, 1,
    Pi^4/90 + Pi^2/12 L^2 + L^4/24 - M L^3/6 + Pi^2/6 Li[2] - Li[2]^2/2 - L Li[3] - Lb[4] - Li[4] + Lf[4] + Z3 L},
  {Log[u]^2 Log[1 - z u]/(1 - u), 1, -Li[2]^2 - 2 L Li[3] + 2 Li[4] + 2 Z3 L},
  {Log[u]^2 Log[1 - u] Log[1 - z u]/u, 1,
    -4 HPL[{3, 2}, z] - 10 S32 - Pi^2/3 Li[3] + 2 Li[2] Li[3] + 6 Li[5] - 2 Z3 Li[2]},
  {PolyLog[2, u]/(1 - u z), 1, (-Pi^2/3 L + M L^2/2 + L Li[2] + Lb[3] - Li[3] - Z3)/z},
  {Log[1 - u z] PolyLog[2, u]/(1 - u z), 1,
    (Pi^4/90 - Pi^2/3 L^2 - L^4/24 + 5/6 M L^3 + L^2 Li[2] + Li[2]^2/2 + 2 L Lb[3] + L Li[3] - Lb[4] - Li[4] -
      Lf[4] - Z3 L)/z},
  {Log[u]^2 Log[1 - u]^2/u, z,
    -2 Pi^4/45 M - Pi^2/3 M L^2 + Pi^2/3 L M^2 + 2/3 L^3 M^2 - L^2 M^3 - 2 L M^2 Li[2] - 2 M^2 Lb[3] + 4 L M Li[3] +
    4 M Lb[4] - 4 M Li[4] - 4 M Lf[4] + 4 S32 - M L^4/6 - 4 Z3 L M + 2 Z3 M^2},
  {Log[u]^2 Log[1 - u]^2/(1 - u), z,
    -2 Pi^2/9 L^3 - 2/15 L^5 - 2 Pi^4/45 M + Pi^2/3 M L^2 + M L^4/2 - 5/3 L^3 M^2 - 2 M L^2 Li[2] - 4 M L Lb[3] +
    2 L^2 Li[3] + 4 L Lb[4] + 4 M Lb[4] - 4 L Lf[4] - 4 Lb[5] - 4 Li[5] - 4 Lf[5] + 4 S32 - 2 Z3 L^2 + 4 Zeta[5]},
  {Log[u] PolyLog[2, u]/(1 - u), z,
    Pi^2/6 L^2 + L^4/12 - Pi^2/3 M L - M L^3/3 + M^2 L^2 + M L Li[2] - Li[2]^2/2 + 2 M Lb[3] - 2 L Li[3] - 2 Lb[4] +
    2 Li[4] + 2 Lf[4] + 2 Z3 L - 2 Z3 M + Pi^4/45},
  {PolyLog[2, u]^2, z,
    6 z + 6 L - 2 Pi^2/3 L - 6 z L - 2 L^2 + 2 z L^2 + 2 M L^2 - 2 z Li[2] + 2 L Li[2] + 2 z L Li[2] + z Li[2]^2 +
    4 Lb[3] - 4 Z3},
  {PolyLog[2, u]^2/u, z, 2 HPL[{3, 2}, z] + 4 S32},
  {PolyLog[2, u]^2/u^2, z,
    -2 Pi^2/3 L + 2 L^2 - 2 L^2/z + 4 Li[2] + 2 L^2 M + 2 L Li[2] + 2 L Li[2]/z - Li[2]^2/z + 4 Lb[3] + 2 Li[3] - 4 Z3},
  {PolyLog[3, u]/(1 - u)^2, z, Pi^2/3 L - M L^2 - L Li[2] - 2 Lb[3] + z Li[3]/(1 - z) + 2 Z3},
  {PolyLog[4, u]/(1 - u)^2, z, Li[2]^2/2 + L Li[3] + z Li[4]/(1 - z)},
  {PolyLog[4, u/(u - 1)], z,
    Pi^2/6 L^2 + L^4/24 - M L^3/2 - L^2 Li[2]/2 - Li[2]^2/2 - L Lb[3] - L Li[3] + z Lf[4] + Z3 L}
};
