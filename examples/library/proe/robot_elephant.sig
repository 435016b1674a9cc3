14.000
12.000
8.000
20.100
25 0
12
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
4
ISO
RoboticsLab
Custom body C:\Designs\robot_elephant\body.prt Aluminum RoboticsLab body.prt BODY 0.9
Custom hip_1 C:\Designs\robot_elephant\hip.prt ABS RoboticsLab hip.prt HIP 0.08
Standard servo_motor_1 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_1 C:\Designs\robot_elephant\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_2 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_1 C:\Designs\robot_elephant\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_3 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom hip_2 C:\Designs\robot_elephant\hip.prt ABS RoboticsLab hip.prt HIP 0.08
Standard servo_motor_4 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_2 C:\Designs\robot_elephant\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_5 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_2 C:\Designs\robot_elephant\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_6 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom hip_3 C:\Designs\robot_elephant\hip.prt ABS RoboticsLab hip.prt HIP 0.08
Standard servo_motor_7 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_3 C:\Designs\robot_elephant\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_8 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_3 C:\Designs\robot_elephant\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_9 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom hip_4 C:\Designs\robot_elephant\hip.prt ABS RoboticsLab hip.prt HIP 0.08
Standard servo_motor_10 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom thigh_4 C:\Designs\robot_elephant\thigh.prt ABS RoboticsLab thigh.prt THIGH 0.08
Standard servo_motor_11 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
Custom shin_4 C:\Designs\robot_elephant\shin.prt ABS RoboticsLab shin.prt SHIN 0.08
Standard servo_motor_12 C:\Designs\standard\servo_motor.prt Nylon StandardsGroup servo_motor.prt SERVO-MOTOR 0.1
