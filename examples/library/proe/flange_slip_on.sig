6.000
6.000
3.900
9.339
10 8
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
100
0
ASME
PipingTeam
Custom slip_on_flange C:\Designs\flange_slip_on\slip_on_flange.prt Steel PipingTeam slip_on_flange.prt SLIP-ON-FLANGE 6
Custom blind_cover C:\Designs\flange_slip_on\blind_cover.prt Steel PipingTeam blind_cover.prt BLIND-COVER 5
Standard hex_bolt_5_8_1 C:\Designs\standard\hex_bolt_5_8.prt Steel StandardsGroup hex_bolt_5_8.prt HEX-BOLT-5-8 0.33
Standard hex_nut_5_8_1 C:\Designs\standard\hex_nut_5_8.prt Steel StandardsGroup hex_nut_5_8.prt HEX-NUT-5-8 0.07
Standard hex_bolt_5_8_2 C:\Designs\standard\hex_bolt_5_8.prt Steel StandardsGroup hex_bolt_5_8.prt HEX-BOLT-5-8 0.33
Standard hex_nut_5_8_2 C:\Designs\standard\hex_nut_5_8.prt Steel StandardsGroup hex_nut_5_8.prt HEX-NUT-5-8 0.07
Standard hex_bolt_5_8_3 C:\Designs\standard\hex_bolt_5_8.prt Steel StandardsGroup hex_bolt_5_8.prt HEX-BOLT-5-8 0.33
Standard hex_nut_5_8_3 C:\Designs\standard\hex_nut_5_8.prt Steel StandardsGroup hex_nut_5_8.prt HEX-NUT-5-8 0.07
Standard hex_bolt_5_8_4 C:\Designs\standard\hex_bolt_5_8.prt Steel StandardsGroup hex_bolt_5_8.prt HEX-BOLT-5-8 0.33
Standard hex_nut_5_8_4 C:\Designs\standard\hex_nut_5_8.prt Steel StandardsGroup hex_nut_5_8.prt HEX-NUT-5-8 0.07
