3.200
2.000
0.600
3.821
15 0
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
33
0
IPC
RoboticsLab
Custom main_board C:\Designs\controller_board_compact\main_board.prt FR4 RoboticsLab main_board.prt MAIN-BOARD 0.045
Custom oscillator C:\Designs\controller_board_compact\oscillator.prt Quartz RoboticsLab oscillator.prt OSCILLATOR 0.003
Custom microcontroller C:\Designs\controller_board_compact\microcontroller.prt Epoxy RoboticsLab microcontroller.prt MICROCONTROLLER 0.012
Custom voltage_regulator C:\Designs\controller_board_compact\voltage_regulator.prt Epoxy RoboticsLab voltage_regulator.prt VOLTAGE-REGULATOR 0.004
Custom motor_driver C:\Designs\controller_board_compact\motor_driver.prt Epoxy RoboticsLab motor_driver.prt MOTOR-DRIVER 0.006
Custom power_connector C:\Designs\controller_board_compact\power_connector.prt Nylon RoboticsLab power_connector.prt POWER-CONNECTOR 0.008
Custom servo_header_1 C:\Designs\controller_board_compact\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom servo_header_2 C:\Designs\controller_board_compact\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom servo_header_3 C:\Designs\controller_board_compact\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom servo_header_4 C:\Designs\controller_board_compact\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom capacitor_1 C:\Designs\controller_board_compact\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom capacitor_2 C:\Designs\controller_board_compact\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom capacitor_3 C:\Designs\controller_board_compact\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom capacitor_4 C:\Designs\controller_board_compact\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom resistor C:\Designs\controller_board_compact\resistor.prt Ceramic RoboticsLab resistor.prt RESISTOR 0.001
