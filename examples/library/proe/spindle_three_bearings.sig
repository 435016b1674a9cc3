9.500
4.700
3.400
11.131
9 3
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
56
33
ISO
DrivetrainTeam
Custom housing C:\Designs\spindle_three_bearings\housing.prt Iron DrivetrainTeam housing.prt HOUSING 6.2
Custom shaft C:\Designs\spindle_three_bearings\shaft.prt Steel DrivetrainTeam shaft.prt SHAFT 1.1
Standard ball_bearing_6204_1 C:\Designs\standard\ball_bearing_6204.prt Steel StandardsGroup ball_bearing_6204.prt BALL-BEARING-6204 0.23
Standard circlip_20_1 C:\Designs\standard\circlip_20.prt Steel StandardsGroup circlip_20.prt CIRCLIP-20 0.003
Standard ball_bearing_6204_2 C:\Designs\standard\ball_bearing_6204.prt Steel StandardsGroup ball_bearing_6204.prt BALL-BEARING-6204 0.23
Standard circlip_20_2 C:\Designs\standard\circlip_20.prt Steel StandardsGroup circlip_20.prt CIRCLIP-20 0.003
Standard ball_bearing_6204_3 C:\Designs\standard\ball_bearing_6204.prt Steel StandardsGroup ball_bearing_6204.prt BALL-BEARING-6204 0.23
Standard circlip_20_3 C:\Designs\standard\circlip_20.prt Steel StandardsGroup circlip_20.prt CIRCLIP-20 0.003
Custom pulley C:\Designs\spindle_three_bearings\pulley.prt Aluminum DrivetrainTeam pulley.prt PULLEY 0.4
