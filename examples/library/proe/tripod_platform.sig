26.000
26.000
19.000
41.388
8 0
0
0
0
0
3
0
6
0
0
0
0
0
0
75
0
ISO
SimulatorTeam
Custom base C:\Designs\tripod_platform\base.prt Steel SimulatorTeam base.prt BASE 58
Custom platform C:\Designs\tripod_platform\platform.prt Aluminum SimulatorTeam platform.prt PLATFORM 11
Custom leg_cylinder_1 C:\Designs\tripod_platform\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_1 C:\Designs\tripod_platform\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
Custom leg_cylinder_2 C:\Designs\tripod_platform\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_2 C:\Designs\tripod_platform\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
Custom leg_cylinder_3 C:\Designs\tripod_platform\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_3 C:\Designs\tripod_platform\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
