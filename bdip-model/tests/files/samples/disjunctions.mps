*SENSE:Maximize
NAME
REFROW
 all
ROWS
 N gain
 L all
USERCUTS
 L on
COLUMNS
 x gain 1 all 1
 x on 1
 y gain 2 all 1
 b gain 3
RHS
 rhs all 10 on 4
BOUNDS
 BV bounds b
 UP bounds y 3
SOS
 S1 one
    x 1
    y 2
INDICATORS
 IF on b 1
ENDATA
