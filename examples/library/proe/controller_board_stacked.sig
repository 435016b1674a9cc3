4.000
2.500
0.800
4.784
20 0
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
45
0
IPC
RoboticsLab
Custom main_board C:\Designs\controller_board_stacked\main_board.prt FR4 RoboticsLab main_board.prt MAIN-BOARD 0.045
Custom oscillator C:\Designs\controller_board_stacked\oscillator.prt Quartz RoboticsLab oscillator.prt OSCILLATOR 0.003
Custom microcontroller C:\Designs\controller_board_stacked\microcontroller.prt Epoxy RoboticsLab microcontroller.prt MICROCONTROLLER 0.012
Custom voltage_regulator C:\Designs\controller_board_stacked\voltage_regulator.prt Epoxy RoboticsLab voltage_regulator.prt VOLTAGE-REGULATOR 0.004
Custom motor_driver C:\Designs\controller_board_stacked\motor_driver.prt Epoxy RoboticsLab motor_driver.prt MOTOR-DRIVER 0.006
Custom power_connector C:\Designs\controller_board_stacked\power_connector.prt Nylon RoboticsLab power_connector.prt POWER-CONNECTOR 0.008
Custom servo_header_1 C:\Designs\controller_board_stacked\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom servo_header_2 C:\Designs\controller_board_stacked\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom servo_header_3 C:\Designs\controller_board_stacked\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom servo_header_4 C:\Designs\controller_board_stacked\servo_header.prt Nylon RoboticsLab servo_header.prt SERVO-HEADER 0.002
Custom capacitor_1 C:\Designs\controller_board_stacked\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom capacitor_2 C:\Designs\controller_board_stacked\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom capacitor_3 C:\Designs\controller_board_stacked\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom daughter_board C:\Designs\controller_board_stacked\daughter_board.prt FR4 RoboticsLab daughter_board.prt DAUGHTER-BOARD 0.015
Custom capacitor_4 C:\Designs\controller_board_stacked\capacitor.prt Aluminum RoboticsLab capacitor.prt CAPACITOR 0.002
Custom resistor_1 C:\Designs\controller_board_stacked\resistor.prt Ceramic RoboticsLab resistor.prt RESISTOR 0.001
Custom resistor_2 C:\Designs\controller_board_stacked\resistor.prt Ceramic RoboticsLab resistor.prt RESISTOR 0.001
Custom resistor_3 C:\Designs\controller_board_stacked\resistor.prt Ceramic RoboticsLab resistor.prt RESISTOR 0.001
Custom resistor_4 C:\Designs\controller_board_stacked\resistor.prt Ceramic RoboticsLab resistor.prt RESISTOR 0.001
Custom resistor_5 C:\Designs\controller_board_stacked\resistor.prt Ceramic RoboticsLab resistor.prt RESISTOR 0.001
