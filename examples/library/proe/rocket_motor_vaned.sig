324.000
172.000
150.000
396.308
11 0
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
64
0
MIL
PropulsionTeam
Custom motor_case C:\Designs\rocket_motor_vaned\motor_case.prt Steel PropulsionTeam motor_case.prt MOTOR-CASE 14000
Custom liner C:\Designs\rocket_motor_vaned\liner.prt Beryllium PropulsionTeam liner.prt LINER 2100
Custom propellant_grain C:\Designs\rocket_motor_vaned\propellant_grain.prt Propellant PropulsionTeam propellant_grain.prt PROPELLANT-GRAIN 160000
Custom forward_dome C:\Designs\rocket_motor_vaned\forward_dome.prt Titanium PropulsionTeam forward_dome.prt FORWARD-DOME 1900
Custom igniter C:\Designs\rocket_motor_vaned\igniter.prt Steel PropulsionTeam igniter.prt IGNITER 320
Custom nozzle C:\Designs\rocket_motor_vaned\nozzle.prt Phenolic PropulsionTeam nozzle.prt NOZZLE 5200
Custom throat_insert C:\Designs\rocket_motor_vaned\throat_insert.prt Graphite PropulsionTeam throat_insert.prt THROAT-INSERT 640
Custom jet_vane_1 C:\Designs\rocket_motor_vaned\jet_vane.prt Tungsten PropulsionTeam jet_vane.prt JET-VANE 85
Custom jet_vane_2 C:\Designs\rocket_motor_vaned\jet_vane.prt Tungsten PropulsionTeam jet_vane.prt JET-VANE 85
Custom jet_vane_3 C:\Designs\rocket_motor_vaned\jet_vane.prt Tungsten PropulsionTeam jet_vane.prt JET-VANE 85
Custom jet_vane_4 C:\Designs\rocket_motor_vaned\jet_vane.prt Tungsten PropulsionTeam jet_vane.prt JET-VANE 85
