\ The relaxation's optimum, at (3.2, 3.8), rounds to a point that is not feasible.
Maximize
 profit: 4 small + 7 large
Subject To
 crew: small + large <= 7
 budget: 4 small + 9 large <= 47
Generals
 small large
End
