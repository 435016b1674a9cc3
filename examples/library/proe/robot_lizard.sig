18.000
11.000
3.500
21.383
17 0
8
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
6
ISO
RoboticsLab
Custom body C:\Designs\robot_lizard\body.prt Aluminum RoboticsLab body.prt BODY 0.9
Custom shoulder_1 C:\Designs\robot_lizard\shoulder.prt ABS RoboticsLab shoulder.prt SHOULDER 0.08
Standard servo_motor_1 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_1 C:\Designs\robot_lizard\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_2 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shoulder_2 C:\Designs\robot_lizard\shoulder.prt ABS RoboticsLab shoulder.prt SHOULDER 0.08
Standard servo_motor_3 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_2 C:\Designs\robot_lizard\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_4 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shoulder_3 C:\Designs\robot_lizard\shoulder.prt ABS RoboticsLab shoulder.prt SHOULDER 0.08
Standard servo_motor_5 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_3 C:\Designs\robot_lizard\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_6 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shoulder_4 C:\Designs\robot_lizard\shoulder.prt ABS RoboticsLab shoulder.prt SHOULDER 0.08
Standard servo_motor_7 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_4 C:\Designs\robot_lizard\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_8 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
