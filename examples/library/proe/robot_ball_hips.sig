14.000
10.000
8.000
18.974
17 0
4
0
0
0
0
0
4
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
Custom body C:\Designs\robot_ball_hips\body.prt Aluminum RoboticsLab body.prt BODY 0.9
Custom thigh_1 C:\Designs\robot_ball_hips\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_1 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_1 C:\Designs\robot_ball_hips\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_2 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_2 C:\Designs\robot_ball_hips\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_3 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_2 C:\Designs\robot_ball_hips\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_4 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_3 C:\Designs\robot_ball_hips\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_5 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_3 C:\Designs\robot_ball_hips\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_6 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_4 C:\Designs\robot_ball_hips\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_7 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_4 C:\Designs\robot_ball_hips\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_8 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
