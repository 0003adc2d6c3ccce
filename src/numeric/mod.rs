//! Values of Γ, polylogarithms and pFq.
