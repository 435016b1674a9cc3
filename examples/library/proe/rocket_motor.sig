315.000
172.000
150.000
388.985
7 0
0
0
0
0
0
0
0
0
0
0
0
0
0
100
0
MIL
PropulsionTeam
Custom motor_case C:\Designs\rocket_motor\motor_case.prt Steel PropulsionTeam motor_case.prt MOTOR-CASE 14000
Custom liner C:\Designs\rocket_motor\liner.prt Beryllium PropulsionTeam liner.prt LINER 2100
Custom propellant_grain C:\Designs\rocket_motor\propellant_grain.prt Propellant PropulsionTeam propellant_grain.prt PROPELLANT-GRAIN 160000
Custom forward_dome C:\Designs\rocket_motor\forward_dome.prt Titanium PropulsionTeam forward_dome.prt FORWARD-DOME 1900
Custom igniter C:\Designs\rocket_motor\igniter.prt Steel PropulsionTeam igniter.prt IGNITER 320
Custom nozzle C:\Designs\rocket_motor\nozzle.prt Phenolic PropulsionTeam nozzle.prt NOZZLE 5200
Custom throat_insert C:\Designs\rocket_motor\throat_insert.prt Graphite PropulsionTeam throat_insert.prt THROAT-INSERT 640
