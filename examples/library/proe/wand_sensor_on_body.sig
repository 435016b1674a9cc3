7.200
4.800
2.400
8.980
6 0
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
ANSI
VirtualRealityLab
Custom wand_body C:\Designs\wand_sensor_on_body\wand_body.prt ABS VirtualRealityLab wand_body.prt WAND-BODY 0.31
Custom battery_casing C:\Designs\wand_sensor_on_body\battery_casing.prt ABS VirtualRealityLab battery_casing.prt BATTERY-CASING 0.06
Custom mounting_block C:\Designs\wand_sensor_on_body\mounting_block.prt Aluminum VirtualRealityLab mounting_block.prt MOUNTING-BLOCK 0.08
Custom inertial_sensor C:\Designs\wand_sensor_on_body\inertial_sensor.prt ABS VirtualRealityLab inertial_sensor.prt INERTIAL-SENSOR 0.04
Standard push_button_1 C:\Designs\standard\push_button.prt Nylon StandardsGroup push_button.prt PUSH-BUTTON 0.01
Standard push_button_2 C:\Designs\standard\push_button.prt Nylon StandardsGroup push_button.prt PUSH-BUTTON 0.01
