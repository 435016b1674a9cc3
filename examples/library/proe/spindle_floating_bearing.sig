7.500
4.700
3.400
9.482
7 2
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
57
29
ISO
DrivetrainTeam
Custom housing C:\Designs\spindle_floating_bearing\housing.prt Iron DrivetrainTeam housing.prt HOUSING 6.2
Custom shaft C:\Designs\spindle_floating_bearing\shaft.prt Steel DrivetrainTeam shaft.prt SHAFT 1.1
Standard ball_bearing_6204_1 C:\Designs\standard\ball_bearing_6204.prt Steel StandardsGroup ball_bearing_6204.prt BALL-BEARING-6204 0.23
Standard circlip_20_1 C:\Designs\standard\circlip_20.prt Steel StandardsGroup circlip_20.prt CIRCLIP-20 0.003
Standard ball_bearing_6204_2 C:\Designs\standard\ball_bearing_6204.prt Steel StandardsGroup ball_bearing_6204.prt BALL-BEARING-6204 0.23
Standard circlip_20_2 C:\Designs\standard\circlip_20.prt Steel StandardsGroup circlip_20.prt CIRCLIP-20 0.003
Custom pulley C:\Designs\spindle_floating_bearing\pulley.prt Aluminum DrivetrainTeam pulley.prt PULLEY 0.4
