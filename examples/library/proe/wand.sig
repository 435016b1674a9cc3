7.200
4.800
2.400
8.980
8 2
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
50
0
ANSI
VirtualRealityLab
Custom wand_body C:\Designs\wand\wand_body.prt ABS VirtualRealityLab wand_body.prt WAND-BODY 0.31
Custom battery_casing C:\Designs\wand\battery_casing.prt ABS VirtualRealityLab battery_casing.prt BATTERY-CASING 0.06
Custom mounting_block C:\Designs\wand\mounting_block.prt Aluminum VirtualRealityLab mounting_block.prt MOUNTING-BLOCK 0.08
Custom inertial_sensor C:\Designs\wand\inertial_sensor.prt ABS VirtualRealityLab inertial_sensor.prt INERTIAL-SENSOR 0.04
Standard push_button_1 C:\Designs\standard\push_button.prt Nylon StandardsGroup push_button.prt PUSH-BUTTON 0.01
Standard push_button_2 C:\Designs\standard\push_button.prt Nylon StandardsGroup push_button.prt PUSH-BUTTON 0.01
Standard screw_4_40_1 C:\Designs\standard\screw_4_40.prt Steel StandardsGroup screw_4_40.prt SCREW-4-40 0.002
Standard screw_4_40_2 C:\Designs\standard\screw_4_40.prt Steel StandardsGroup screw_4_40.prt SCREW-4-40 0.002
