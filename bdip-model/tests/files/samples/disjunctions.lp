Maximize
 x + 0.5 y + 0.9 z + 2 b
Subject To
 all: x + y + z <= 10
 on: b = 1 -> 2 <= x + y + z <= 7
User Cuts
 off: b = 0 -> x + z <= 1
Binaries
 b
SOS
 pair: S2:: z:3 x:1 y:2
End
