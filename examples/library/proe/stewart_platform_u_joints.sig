26.000
26.000
19.000
41.388
14 0
0
6
0
0
6
0
6
0
0
0
0
0
0
86
0
ISO
SimulatorTeam
Custom base C:\Designs\stewart_platform_u_joints\base.prt Steel SimulatorTeam base.prt BASE 58
Custom platform C:\Designs\stewart_platform_u_joints\platform.prt Aluminum SimulatorTeam platform.prt PLATFORM 11
Custom leg_cylinder_1 C:\Designs\stewart_platform_u_joints\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_1 C:\Designs\stewart_platform_u_joints\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
Custom leg_cylinder_2 C:\Designs\stewart_platform_u_joints\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_2 C:\Designs\stewart_platform_u_joints\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
Custom leg_cylinder_3 C:\Designs\stewart_platform_u_joints\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_3 C:\Designs\stewart_platform_u_joints\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
Custom leg_cylinder_4 C:\Designs\stewart_platform_u_joints\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_4 C:\Designs\stewart_platform_u_joints\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
Custom leg_cylinder_5 C:\Designs\stewart_platform_u_joints\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_5 C:\Designs\stewart_platform_u_joints\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
Custom leg_cylinder_6 C:\Designs\stewart_platform_u_joints\leg_cylinder.prt Aluminum SimulatorTeam leg_cylinder.prt LEG-CYLINDER 1.6
Custom leg_piston_6 C:\Designs\stewart_platform_u_joints\leg_piston.prt Steel SimulatorTeam leg_piston.prt LEG-PISTON 1.2
