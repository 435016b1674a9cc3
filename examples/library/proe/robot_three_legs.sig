12.000
11.000
9.000
18.601
13 0
6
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
8
ISO
RoboticsLab
Custom body C:\Designs\robot_three_legs\body.prt Aluminum RoboticsLab body.prt BODY 0.9
Custom thigh_1 C:\Designs\robot_three_legs\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_1 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_1 C:\Designs\robot_three_legs\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_2 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_2 C:\Designs\robot_three_legs\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_3 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_2 C:\Designs\robot_three_legs\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_4 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_3 C:\Designs\robot_three_legs\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_5 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_3 C:\Designs\robot_three_legs\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_6 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
