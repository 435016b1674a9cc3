8.000
3.200
3.000
9.124
9 2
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
67
33
ISO
DrivetrainTeam
Custom bracket C:\Designs\idler_pair\bracket.prt Steel DrivetrainTeam bracket.prt BRACKET 1.4
Custom stub_shaft_1 C:\Designs\idler_pair\stub_shaft.prt Steel DrivetrainTeam stub_shaft.prt STUB-SHAFT 0.3
Standard ball_bearing_6204_1 C:\Designs\standard\ball_bearing_6204.prt Steel StandardsGroup ball_bearing_6204.prt BALL-BEARING-6204 0.23
Standard circlip_20_1 C:\Designs\standard\circlip_20.prt Steel StandardsGroup circlip_20.prt CIRCLIP-20 0.003
Custom pulley_1 C:\Designs\idler_pair\pulley.prt Aluminum DrivetrainTeam pulley.prt PULLEY 0.4
Custom stub_shaft_2 C:\Designs\idler_pair\stub_shaft.prt Steel DrivetrainTeam stub_shaft.prt STUB-SHAFT 0.3
Standard ball_bearing_6204_2 C:\Designs\standard\ball_bearing_6204.prt Steel StandardsGroup ball_bearing_6204.prt BALL-BEARING-6204 0.23
Standard circlip_20_2 C:\Designs\standard\circlip_20.prt Steel StandardsGroup circlip_20.prt CIRCLIP-20 0.003
Custom pulley_2 C:\Designs\idler_pair\pulley.prt Aluminum DrivetrainTeam pulley.prt PULLEY 0.4
