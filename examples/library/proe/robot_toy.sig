5.000
3.000
2.500
6.344
5 0
4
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
20
ISO
RoboticsLab
Custom body C:\Designs\robot_toy\body.prt Aluminum RoboticsLab body.prt BODY 0.9
Custom leg_1 C:\Designs\robot_toy\leg.prt ABS RoboticsLab leg.prt LEG 0.08
Custom leg_2 C:\Designs\robot_toy\leg.prt ABS RoboticsLab leg.prt LEG 0.08
Custom leg_3 C:\Designs\robot_toy\leg.prt ABS RoboticsLab leg.prt LEG 0.08
Custom leg_4 C:\Designs\robot_toy\leg.prt ABS RoboticsLab leg.prt LEG 0.08
