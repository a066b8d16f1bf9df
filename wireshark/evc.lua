-- Wireshark dissectors for the wires of the EVC. `make wires` generates this file; see docs/tools.md.
-- Copy it into Wireshark's folder of Lua plugins, or run: tshark -X lua_script:evc.lua -r CAPTURE

local V, N = {}, {}

V[1] = {name="DMI_NID_TELEGRAM", bits=8, labels={[1]="EVC to DMI", [3]="DMI to EVC"}, spare={{0, 0}, {2, 2}, {4, 255}}}
V[2] = {name="DMI_L_TELEGRAM", bits=16, unit="bytes"}
V[3] = {name="DMI_NID_PACKET", bits=8}
V[4] = {name="DMI_L_PACKET", bits=16, unit="bits"}
V[5] = {name="DMI_NID_EVC_MESSAGE", bits=8}
N[1] = {title="delete message", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[5]}}}}
V[6] = {name="DMI_M_CONFIRMATION_WINDOW", bits=8}
V[7] = {name="DMI_N_ITER_TEXT", bits=5}
V[8] = {name="DMI_Q_TEXT_CONFIRM", bits=8}
V[9] = {name="DMI_L_TEXT", bits=8}
V[10] = {name="DMI_N_ITER", bits=5}
V[11] = {name="DMI_NID_DATA", bits=10}
V[12] = {name="DMI_Q_VALUE_TYPE", bits=2, labels={[0]="no value", [1]="string", [2]="identifier", [3]="clock"}}
V[13] = {name="DMI_Q_DATA_STATUS", bits=3, labels={[0]="not accepted by the driver", [1]="accepted by the driver", [2]="technical range check failed", [3]="technical resolution check failed", [4]="technical cross-check failed", [5]="operational range check failed", [6]="operational cross-check failed"}, spare={{7, 7}}}
V[14] = {name="DMI_L_VALUE", bits=8}
V[15] = {name="DMI_NID_VALUE", bits=8}
V[16] = {name="DMI_T_CLOCK", bits=32, labels={[4294967295]="no time"}}
N[2] = {title="confirmation request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[6], {op="loop", key="texts", count=V[7], first=false, body={V[8], {op="text", count=V[9], field="DMI_X_TEXT"}}}, {op="loop", key="data", count=V[10], first=false, body={V[11], V[12], V[13], {op="when", key="DMI_Q_VALUE_TYPE", values={{1, 1}}, body={{op="text", count=V[14], field="DMI_X_VALUE"}}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{2, 2}}, body={V[15]}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{3, 3}}, body={V[16]}}}}}}}}
V[17] = {name="BUILD_IMAGE", bits=1, labels={[0]="inactive", [1]="active"}}
V[18] = {name="PRIMARY_DISPLAY_OTHER", bits=1}
V[19] = {name="PRIMARY_DISPLAY_PA", bits=1}
V[20] = {name="PRIMARY_DISPLAY_SPEEDO", bits=1}
V[21] = {name="PRIMARY_DISPLAY_SPARE", bits=1}
V[22] = {name="SECONDARY_DISPLAY_OTHER", bits=1}
V[23] = {name="SECONDARY_DISPLAY_PA", bits=1}
V[24] = {name="SECONDARY_DISPLAY_SPEEDO", bits=1}
V[25] = {name="SECONDARY_DISPLAY_SPARE", bits=1}
N[3] = {title="screen control", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[17], V[18], V[19], V[20], V[21], V[22], V[23], V[24], V[25]}}}}
V[26] = {name="DMI_N_ITER_BUTTON", bits=8}
V[27] = {name="DMI_NID_BUTTON", bits=10}
V[28] = {name="DMI_M_BUTTON_STATUS", bits=1, labels={[0]="disabled", [1]="enabled"}}
N[4] = {title="button accessibility", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, {op="loop", key="buttons", count=V[26], first=false, body={V[27], V[28]}}}}}}
V[29] = {name="DMI_M_ENTRY_WINDOW", bits=8}
V[30] = {name="DMI_Q_VALUE_TYPE", bits=2, key="choice_type", labels={[0]="no value", [1]="string", [2]="identifier", [3]="clock"}}
V[31] = {name="DMI_N_ITER_VALUE", bits=5}
N[5] = {title="screen request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[29], {op="loop", key="data", count=V[10], first=false, body={V[11], V[12], {op="when", key="DMI_Q_VALUE_TYPE", values={{1, 1}}, body={{op="text", count=V[14], field="DMI_X_VALUE"}}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{2, 2}}, body={V[15]}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{3, 3}}, body={V[16]}}, V[30], {op="when", key="choice_type", values={{1, 3}}, body={{op="loop", key="choices", count=V[31], first=false, body={{op="when", key="choice_type", values={{1, 1}}, body={{op="text", count=V[14], field="DMI_X_VALUE"}}}, {op="when", key="choice_type", values={{2, 2}}, body={V[15]}}, {op="when", key="choice_type", values={{3, 3}}, body={V[16]}}}}}}}}}}}}
V[32] = {name="DMI_NID_EVC_SOUND", bits=8}
V[33] = {name="DMI_Q_SOUND", bits=8, unit="time(s)", labels={[0]="stop", [255]="until stopped"}}
N[6] = {title="sound", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[32], V[33]}}}}
V[34] = {name="DMI_V_TRAIN_ANALOG", bits=10, unit="km/h", labels={[1023]="unknown"}, spare={{601, 1022}}}
N[7] = {title="analog speed", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[34]}}}}
V[35] = {name="DMI_M_XATTRIBUTE", bits=10}
V[36] = {name="DMI_Q_ACK", bits=1, labels={[0]="no acknowledgement", [1]="acknowledgement required"}}
V[37] = {name="DMI_Q_PRIORITY", bits=1, labels={[0]="low", [1]="high"}}
V[38] = {name="DMI_Q_TEXT", bits=8}
N[8] = {title="text message", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[5], V[35], V[36], V[37], V[38], {op="text", count=V[9], field="DMI_X_TEXT"}}}}}
V[39] = {name="DMI_N_ITER_INDICATOR", bits=8}
V[40] = {name="DMI_NID_EVC_INDICATOR", bits=10}
V[41] = {name="DMI_NID_EVC_ICON", bits=8}
V[42] = {name="DMI_Q_INDICATOR", bits=2, labels={[0]="cleared", [1]="steady", [2]="slow flashing", [3]="fast flashing"}}
N[9] = {title="update indicator", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, {op="loop", key="indicators", count=V[39], first=false, body={V[40], V[41], V[42]}}}}}}
N[10] = {title="echo data", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, {op="loop", key="data", count=V[10], first=false, body={V[11], V[12], {op="when", key="DMI_Q_VALUE_TYPE", values={{1, 3}}, body={V[13]}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{1, 1}}, body={{op="text", count=V[14], field="DMI_X_VALUE"}}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{2, 2}}, body={V[15]}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{3, 3}}, body={V[16]}}}}}}}}
V[43] = {name="DMI_M_VIEW_WINDOW", bits=8}
V[44] = {name="DMI_N_ITER_DATA_VIEW", bits=8, spare={{64, 255}}}
N[11] = {title="data view", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[43], {op="loop", key="data", count=V[44], first=false, body={V[11], V[12], {op="when", key="DMI_Q_VALUE_TYPE", values={{1, 1}}, body={{op="text", count=V[14], field="DMI_X_VALUE"}}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{2, 2}}, body={V[15]}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{3, 3}}, body={V[16]}}}}}}}}
V[45] = {name="DMI_Q_CONNECT", bits=4, labels={[0]="request", [1]="confirmation", [2]="disconnection request", [3]="disconnection confirmation", [4]="denied"}, spare={{5, 15}}}
N[12] = {title="connection request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[45]}}}}
N[13] = {title="local time", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[16]}}}}
V[46] = {name="DMI_Q_SCALE", bits=2, labels={[0]="10 cm", [1]="1 m", [2]="10 m"}, spare={{3, 3}}}
V[47] = {name="DMI_NID_AREA", bits=2, labels={[0]="D2 to D4, track conditions", [1]="D6, flags", [2]="D8, indication point"}, spare={{3, 3}}}
V[48] = {name="DMI_D_TARGET", bits=15, labels={[32767]="unknown"}}
N[14] = {title="planning icons", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[46], {op="loop", key="items", count=V[10], first=false, body={V[41], V[47], V[48]}}}}}}
V[49] = {name="DMI_Q_WIDTH", bits=7, unit="%", spare={{101, 127}}}
N[15] = {title="planning speeds", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[46], {op="loop", key="items", count=V[10], first=false, body={V[49], V[48]}}}}}}
V[50] = {name="DMI_Q_START_STOP", bits=2, labels={[1]="start", [2]="stop"}, spare={{0, 0}, {3, 3}}}
N[16] = {title="transmission start stop", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[50]}}}}
V[51] = {name="DMI_V_SET_SPEED", bits=10, unit="km/h", labels={[1023]="unknown"}, spare={{601, 1022}}}
N[17] = {title="set speed", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[51], V[41]}}}}
V[52] = {name="DMI_Q_GRAD_DIR", bits=1, labels={[0]="downhill", [1]="uphill"}}
V[53] = {name="DMI_M_GRAD", bits=8, unit="per mille", spare={{255, 255}}}
N[18] = {title="planning gradients", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[46], {op="loop", key="items", count=V[10], first=false, body={V[52], V[53], V[48]}}}}}}
V[54] = {name="DMI_Q_FREEZE", bits=1, labels={[0]="not frozen", [1]="frozen"}}
N[19] = {title="freeze entry", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[54]}}}}
N[20] = {title="freeze confirmation", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[54]}}}}
V[55] = {name="DMI_NID_DRV_LANG", bits=16, style="text"}
N[21] = {title="language", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[55]}}}}
V[56] = {name="DMI_M_PLANNING", bits=1, labels={[0]="hidden", [1]="shown"}}
N[22] = {title="planning display", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[56]}}}}
V[57] = {name="DMI_Q_DISPLAY_TUN_STOPPING", bits=1, labels={[0]="hidden", [1]="shown"}}
V[58] = {name="DMI_D_TUN_STOPPING", bits=24, unit="m", labels={[16777215]="out of range"}}
N[23] = {title="tunnel distance", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[57], V[58]}}}}
V[59] = {name="DMI_Q_DISPLAY_GEO_POS", bits=1, labels={[0]="hidden", [1]="shown"}}
V[60] = {name="DMI_D_GEO_POS", bits=24, unit="m", labels={[16777215]="out of range"}}
N[24] = {title="geographical position", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[59], V[60]}}}}
V[61] = {name="STM_M_XATTRIBUTE", bits=10}
N[25] = {title="STM test request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[5], V[61], {op="text", count=V[9], field="DMI_X_TEXT"}}}}}
V[62] = {name="DMI_M_MENU_WINDOW", bits=8}
V[63] = {name="DMI_Q_HOUR_GLASS", bits=1, labels={[0]="hidden", [1]="shown"}}
N[26] = {title="menu request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[62], V[63]}}}}
V[64] = {name="DMI_V_PERMIT", bits=10, unit="km/h", labels={[1023]="unknown"}, spare={{601, 1022}}}
V[65] = {name="DMI_V_TARGET", bits=7, unit="km/h", step=5, labels={[127]="unknown"}, spare={{121, 126}}}
V[66] = {name="DMI_V_RELEASE", bits=10, unit="km/h", labels={[1023]="unknown"}, spare={{601, 1022}}}
V[67] = {name="DMI_V_INTERV", bits=10, unit="km/h", labels={[1023]="unknown"}, spare={{601, 1022}}}
V[68] = {name="DMI_M_COLOUR_SP", bits=3, labels={[0]="white", [1]="grey", [2]="medium grey", [3]="dark grey", [4]="yellow", [5]="orange", [6]="red"}, spare={{7, 7}}}
V[69] = {name="DMI_M_COLOUR_PS", bits=3, labels={[0]="white", [1]="grey", [2]="medium grey", [3]="dark grey", [4]="yellow", [5]="orange", [6]="red"}, spare={{7, 7}}}
V[70] = {name="DMI_Q_DISPLAY_PS", bits=2, labels={[0]="no display", [1]="hook", [2]="bar", [3]="bar and hook"}}
V[71] = {name="DMI_M_COLOUR_TS", bits=3, labels={[0]="white", [1]="grey", [2]="medium grey", [3]="dark grey", [4]="yellow", [5]="orange", [6]="red"}, spare={{7, 7}}}
V[72] = {name="DMI_Q_DISPLAY_TS", bits=2, labels={[0]="no display", [1]="hook", [2]="bar", [3]="bar and hook"}}
V[73] = {name="DMI_M_COLOUR_RS", bits=3, labels={[0]="white", [1]="grey", [2]="medium grey", [3]="dark grey", [4]="yellow", [5]="orange", [6]="red"}, spare={{7, 7}}}
V[74] = {name="DMI_Q_DISPLAY_RS", bits=2, labels={[0]="no display", [1]="digits", [2]="bar", [3]="bar and digits"}}
V[75] = {name="DMI_M_COLOUR_IS", bits=3, labels={[0]="white", [1]="grey", [2]="medium grey", [3]="dark grey", [4]="yellow", [5]="orange", [6]="red"}, spare={{7, 7}}}
V[76] = {name="DMI_Q_DISPLAY_IS", bits=2, labels={[0]="no display", [1]="normal bar", [2]="wide bar"}, spare={{3, 3}}}
V[77] = {name="DMI_Q_DISPLAY_TD", bits=2, labels={[0]="no display", [1]="digits", [2]="bar", [3]="bar and digits"}}
N[27] = {title="supervision", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[46], V[64], V[65], V[66], V[67], V[48], V[68], V[69], V[70], V[71], V[72], V[73], V[74], V[75], V[76], V[77]}}}}
V[78] = {name="DMI_Q_INH_ETCS_SPD_DIST_DISPLAY", bits=1, labels={[0]="enabled", [1]="inhibited"}}
N[28] = {title="speed display inhibition", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[78]}}}}
V[79] = {name="STM_NID_STM", bits=8, labels={[255]="all"}}
V[80] = {name="DMI_ACCEPTANCE_STATE", bits=2, labels={[0]="not accepted", [1]="accepted", [2]="preliminary"}, spare={{3, 3}}}
N[29] = {title="STM accessibility", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[79], V[80]}}}}
V[81] = {name="DMI_M_DMI_CONTROLLED_WINDOW", bits=8}
N[30] = {title="local window request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[81]}}}}
N[31] = {title="acknowledgeable indicator", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[5], V[40], V[41]}}}}
V[82] = {name="DMI_Q_ACK_RETENTION", bits=1, labels={[0]="allowed", [1]="postponed"}}
N[32] = {title="acknowledgement retention", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[82]}}}}
V[83] = {name="DMI_V_TRAIN_NUM", bits=10, unit="km/h", labels={[1023]="unknown"}, spare={{601, 1022}}}
N[33] = {title="digital speed", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[83]}}}}
V[84] = {name="DMI_Q_DISPLAY_QUESTION_BOX", bits=8, labels={[0]="no display", [1]="track ahead free"}, spare={{2, 255}}}
N[34] = {title="question request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[84]}}}}
V[85] = {name="DMI_NID_TRACK_MESSAGE", bits=8}
V[86] = {name="Q_TEXTCLASS", bits=2, labels={[0]="auxiliary", [1]="important"}, spare={{2, 3}}}
V[87] = {name="DMI_Q_TEXTACK", bits=2, labels={[0]="no acknowledgement", [1]="acknowledgement required"}, spare={{2, 3}}}
V[88] = {name="Q_TEXT", bits=8, labels={[0]="Level crossing not protected", [1]="Acknowledgement"}, spare={{2, 255}}}
N[35] = {title="fixed text", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[85], V[86], V[87], V[88]}}}}
N[36] = {title="delete track text", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[85]}}}}
V[89] = {name="NID_ATP_TEST", bits=9, labels={[256]="the EVC"}}
V[90] = {name="ATP_TEST_STATE", bits=8, labels={[0]="off", [1]="in progress", [2]="on", [3]="aborted"}, spare={{4, 255}}}
N[37] = {title="manage ATP test", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[89], V[90]}}}}
V[91] = {name="DMI_M_STRING_FORMAT", bits=2, labels={[0]="ISO 8859-1", [1]="UTF-8"}, spare={{2, 3}}}
V[92] = {name="DMI_N_ITER", bits=5, spare={{16, 31}}}
V[93] = {name="STM_NID_DATA", bits=8}
V[94] = {name="STM_L_DATA_CAPTION", bits=6, spare={{41, 63}}}
V[95] = {name="STM_L_VALUE", bits=5, spare={{21, 31}}}
N[38] = {title="STM entry request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[79], V[91], {op="loop", key="data", count=V[92], first=false, body={V[93], {op="text", count=V[94], field="STM_X_DATA_CAPTION"}, {op="text", count=V[95], field="STM_X_VALUE"}, {op="loop", key="choices", count=V[31], first=false, body={{op="text", count=V[95], field="STM_X_VALUE"}}}}}}}}}
N[39] = {title="STM confirmation request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[79], V[91], {op="loop", key="data", count=V[92], first=false, body={V[13], {op="text", count=V[94], field="STM_X_DATA_CAPTION"}, {op="text", count=V[95], field="STM_X_VALUE"}}}}}}}
V[96] = {name="N_ITER", bits=5, spare={{16, 31}}}
N[40] = {title="STM data view", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[79], V[91], {op="loop", key="data", count=V[96], first=false, body={{op="text", count=V[94], field="STM_X_DATA_CAPTION"}, {op="text", count=V[95], field="STM_X_VALUE"}}}}}}}
N[41] = {title="STM echo data", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[79], V[91], {op="loop", key="data", count=V[92], first=false, body={V[93], V[13], {op="text", count=V[94], field="STM_X_DATA_CAPTION"}, {op="text", count=V[95], field="STM_X_VALUE"}}}}}}}
V[97] = {name="PRV_Q_FIXED_TEXT", bits=1, labels={[0]="no", [1]="yes"}}
V[98] = {name="PRV_NID_MESSAGE", bits=8}
N[42] = {title="text time", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[97], V[98], V[16]}}}}
V[99] = {name="PRV_T_DWELL", bits=16, unit="s", labels={[65535]="none"}}
V[100] = {name="PRV_V_ADVICE", bits=10, unit="km/h", labels={[1023]="unknown"}, spare={{601, 1022}}}
V[101] = {name="PRV_D_ADVICE_CHANGE", bits=24, unit="m", labels={[16777215]="out of range"}}
V[102] = {name="PRV_T_ARRIVAL", bits=17, unit="s", labels={[131071]="none"}}
V[103] = {name="PRV_L_TEXT", bits=8}
N[43] = {title="ATO advice", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[99], V[100], V[101], V[102], {op="text", count=V[103], field="PRV_X_TEXT"}}}}}
V[104] = {name="PRV_NID_LEVEL", bits=8, labels={[255]="none"}}
V[105] = {name="PRV_NID_ANNOUNCED", bits=8, labels={[255]="none"}}
V[106] = {name="PRV_N_ITER", bits=6}
V[107] = {name="NID_NTC", bits=8}
N[44] = {title="system names", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[104], V[105], {op="loop", key="systems", count=V[106], first=false, body={V[107], {op="text", count=V[103], field="PRV_X_TEXT"}}}}}}}
V[108] = {name="PRV_Q_END_ENABLED", bits=1, labels={[0]="no", [1]="yes"}}
V[109] = {name="STM_NID_STM", bits=8, labels={[255]="the ATO"}}
N[45] = {title="selection request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[63], V[108], {op="loop", key="systems", count=V[106], first=false, body={V[109], V[28]}}}}}}
V[110] = {name="PRV_Q_BUTTON", bits=1, labels={[0]="no", [1]="yes"}}
V[111] = {name="PRV_NID_OBJECT", bits=8}
V[112] = {name="PRV_Q_FLASHING_FRAME", bits=1, labels={[0]="no", [1]="yes"}}
V[113] = {name="PRV_X", bits=10, unit="cells"}
V[114] = {name="PRV_Y", bits=10, unit="cells"}
V[115] = {name="PRV_WIDTH", bits=10, unit="cells"}
V[116] = {name="PRV_HEIGHT", bits=10, unit="cells"}
V[117] = {name="PRV_M_FONT", bits=6, unit="cells"}
V[118] = {name="PRV_Q_ACROSS", bits=2, labels={[0]="left", [1]="centre", [2]="right"}, spare={{3, 3}}}
V[119] = {name="PRV_Q_DOWN", bits=2, labels={[0]="top", [1]="centre", [2]="bottom"}, spare={{3, 3}}}
N[46] = {title="national objects", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[109], {op="loop", key="objects", count=V[106], first=false, body={V[110], V[111], V[61], V[112], V[113], V[114], V[115], V[116], V[117], V[118], V[119], {op="text", count=V[103], field="PRV_X_TEXT"}}}}}}}
V[120] = {name="PRV_NID_SOUND", bits=16}
V[121] = {name="PRV_Q_CONTINUOUS", bits=1, labels={[0]="no", [1]="yes"}}
V[122] = {name="PRV_M_FREQUENCY", bits=14, unit="Hz"}
V[123] = {name="PRV_T_SEGMENT", bits=14, unit="ms"}
N[47] = {title="national sounds", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, {op="loop", key="sounds", count=V[106], first=false, body={V[120], V[121], {op="loop", key="segments", count=V[106], first=false, body={V[122], V[123]}}}}}}}}
N[48] = {title="unknown", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, {op="data", field="DATA", unit=1}}}}}
N[49] = {op="one_of", noun="packet", peek=8, other=N[48], cases={[2]=N[1], [3]=N[2], [4]=N[3], [5]=N[4], [6]=N[5], [7]=N[6], [8]=N[7], [9]=N[8], [11]=N[9], [13]=N[10], [15]=N[11], [16]=N[12], [17]=N[13], [18]=N[14], [19]=N[15], [20]=N[16], [23]=N[17], [26]=N[18], [27]=N[19], [29]=N[20], [30]=N[21], [31]=N[22], [32]=N[23], [33]=N[24], [37]=N[25], [41]=N[26], [43]=N[27], [44]=N[28], [47]=N[29], [66]=N[30], [68]=N[31], [69]=N[32], [71]=N[33], [72]=N[34], [76]=N[35], [78]=N[36], [82]=N[37], [179]=N[38], [181]=N[39], [183]=N[40], [185]=N[41], [231]=N[42], [232]=N[43], [233]=N[44], [234]=N[45], [236]=N[46], [238]=N[47]}}
N[50] = {title="STM error", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[79]}}}}
N[51] = {title="acknowledgement reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[5]}}}}
N[52] = {title="driver request", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[27]}}}}
N[53] = {title="data reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[11], V[12], {op="when", key="DMI_Q_VALUE_TYPE", values={{1, 1}}, body={{op="text", count=V[14], field="DMI_X_VALUE"}}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{2, 2}}, body={V[15]}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{3, 3}}, body={V[16]}}}}}}
V[124] = {name="DMI_Q_CONFIRM", bits=1, labels={[0]="not confirmed", [1]="confirmed"}}
N[54] = {title="confirmation reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[6], {op="skip", width=1}, V[124], {op="loop", key="data", count=V[10], first=false, body={V[11], V[12], {op="when", key="DMI_Q_VALUE_TYPE", values={{1, 1}}, body={{op="text", count=V[14], field="DMI_X_VALUE"}}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{2, 2}}, body={V[15]}}, {op="when", key="DMI_Q_VALUE_TYPE", values={{3, 3}}, body={V[16]}}}}}}}}
N[55] = {title="message dropped", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[5]}}}}
V[125] = {name="SW_INTERFACE_EVC_DMI_VERSION", bits=24, style="text"}
V[126] = {name="DP_INTERFACE_EVC_DMI_VERSION", bits=24, style="text"}
N[56] = {title="connection confirm", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[45], V[125], V[126]}}}}
V[127] = {name="DMI_Q_STATE", bits=4, labels={[0]="self-test", [1]="initialisation", [2]="awaiting connection", [3]="connecting", [4]="partial", [5]="nominal", [6]="failure"}, spare={{7, 15}}}
V[128] = {name="SCREEN_STATE_MAIN", bits=2, labels={[0]="OK", [1]="KO", [2]="unknown", [3]="not installed"}}
V[129] = {name="SCREEN_STATE_SECONDARY", bits=2, labels={[0]="OK", [1]="KO", [2]="unknown", [3]="not installed"}}
N[57] = {title="DMI state", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[127], V[128], V[129]}}}}
V[130] = {name="DMI_NID_EVENT", bits=8, labels={[1]="DR01 displayed", [2]="DR01 removed", [3]="DR02 displayed", [4]="DR02 removed", [5]="DR03 displayed", [6]="DR03 removed", [7]="DR04 displayed", [8]="DR04 removed", [9]="DR05 displayed", [10]="DR05 removed", [11]="Sinfo for an acknowledgement", [12]="Sinfo for an important text"}, spare={{0, 0}, {13, 255}}}
N[58] = {title="event report", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[130]}}}}
N[59] = {title="local window exit", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}}}}}
V[131] = {name="DMI_Q_ONGOING_ACK", bits=1, labels={[0]="none", [1]="on display"}}
N[60] = {title="ongoing acknowledgement", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[131]}}}}
V[132] = {name="DMI_Q_QUESTION_REPLY", bits=1, labels={[0]="no", [1]="yes"}}
N[61] = {title="question reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[84], V[132]}}}}
N[62] = {title="track acknowledgement reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[85]}}}}
N[63] = {title="track text dropped", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[85]}}}}
V[133] = {name="DMI_IBOX_FAULT_REPORT", bits=16, spare={{1024, 65535}}, style="flags", flags={"national system selection", "cabin selection", "national system link", "national system voltage", "current input", "frequency input", "safety display", "internal", "EVC isolated", "DMI timeout", "spare", "spare", "spare", "spare", "spare", "spare"}}
V[134] = {name="DMI_L_FAULT_STATUS", bits=8}
V[135] = {name="DMI_X_FAULT_STATUS", bits=8, labels={[0]="none", [1]="minor", [2]="major", [3]="critical", [4]="safety related"}, spare={{5, 255}}}
N[64] = {title="ibox state", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[133], {op="loop", key="faults", count=V[134], first=false, body={V[135]}}}}}}
V[136] = {name="ATP_TEST_RESULT", bits=8, labels={[0]="OK", [1]="KO"}, spare={{2, 255}}}
N[65] = {title="ATP test result", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[89], V[136]}}}}
N[66] = {title="STM data reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[79], V[91], V[93], {op="text", count=V[95], field="STM_X_VALUE"}}}}}
V[137] = {name="STM_Q_CONFIRM", bits=1, labels={[0]="not confirmed", [1]="confirmed"}}
N[67] = {title="STM confirmation reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[137]}}}}
V[138] = {name="PRV_M_VERSION", bits=8}
N[68] = {title="private packets", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[138]}}}}
V[139] = {name="PRV_Q_END", bits=1, labels={[0]="no", [1]="yes"}}
N[69] = {title="selection reply", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[139], V[109]}}}}
V[140] = {name="PRV_Q_PRESSED", bits=1, labels={[0]="no", [1]="yes"}}
N[70] = {title="national button", body={{op="sized", body={V[3], {op="length", var=V[4], per=1}, V[109], V[111], V[140]}}}}
N[71] = {op="one_of", noun="packet", peek=8, other=N[48], cases={[30]=N[21], [48]=N[50], [50]=N[51], [52]=N[52], [53]=N[53], [54]=N[54], [56]=N[55], [57]=N[56], [58]=N[57], [59]=N[58], [67]=N[59], [70]=N[60], [73]=N[61], [77]=N[62], [79]=N[63], [85]=N[64], [87]=N[65], [180]=N[66], [189]=N[67], [230]=N[68], [235]=N[69], [237]=N[70]}}
V[141] = {name="TRU_NID_MESSAGE", bits=8, key="kind"}
V[142] = {name="JRU_L_MESSAGE", bits=16, unit="bytes"}
V[143] = {name="JRU_T_TRAIN", bits=32, key="T_TRAIN", unit="s", step=0.01}
V[144] = {name="JRU_Q_SCALE", bits=2, key="Q_SCALE", labels={[0]="10 cm", [1]="1 m", [2]="10 m"}, spare={{3, 3}}}
V[145] = {name="JRU_NID_LRBG", bits=24, key="NID_LRBG", labels={[16777215]="unknown"}, style="group"}
V[146] = {name="JRU_D_LRBG", bits=15, key="D_LRBG", labels={[32767]="unknown, or too far"}, style="scaled", scale="Q_SCALE"}
V[147] = {name="JRU_Q_DIRLRBG", bits=2, key="Q_DIRLRBG", labels={[0]="reverse", [1]="nominal", [2]="unknown"}, spare={{3, 3}}}
V[148] = {name="JRU_Q_DLRBG", bits=2, key="Q_DLRBG", labels={[0]="reverse", [1]="nominal", [2]="unknown"}, spare={{3, 3}}}
V[149] = {name="JRU_L_DOUBTOVER", bits=15, key="L_DOUBTOVER", labels={[32767]="unknown, or too far"}, style="scaled", scale="Q_SCALE"}
V[150] = {name="JRU_L_DOUBTUNDER", bits=15, key="L_DOUBTUNDER", labels={[32767]="unknown, or too far"}, style="scaled", scale="Q_SCALE"}
V[151] = {name="JRU_V_TRAIN", bits=10, key="V_TRAIN", unit="km/h", labels={[1023]="standstill"}, spare={{601, 1022}}}
V[152] = {name="JRU_DRIVER_ID", bits=128, key="DRIVER_ID", style="text"}
V[153] = {name="JRU_NID_ENGINE", bits=24, key="NID_ENGINE"}
V[154] = {name="JRU_SYSTEM_VERSION", bits=7, key="M_VERSION", labels={[0]="0.0", [1]="0.1", [2]="0.2", [3]="0.3", [4]="0.4", [5]="0.5", [6]="0.6", [7]="0.7", [8]="0.8", [9]="0.9", [10]="0.10", [11]="0.11", [12]="0.12", [13]="0.13", [14]="0.14", [15]="0.15", [16]="1.0", [17]="1.1", [32]="2.0", [33]="2.1", [34]="2.2", [35]="2.3", [48]="3.0", [49]="3.1", [50]="3.2", [51]="3.3", [52]="3.4", [53]="3.5", [54]="3.6", [55]="3.7", [56]="3.8", [57]="3.9", [58]="3.10", [59]="3.11", [60]="3.12", [61]="3.13", [62]="3.14", [63]="3.15", [64]="4.0", [65]="4.1", [66]="4.2", [67]="4.3", [68]="4.4", [69]="4.5", [70]="4.6", [71]="4.7", [72]="4.8", [73]="4.9", [74]="4.10", [75]="4.11", [76]="4.12", [77]="4.13", [78]="4.14", [79]="4.15", [80]="5.0", [81]="5.1", [82]="5.2", [83]="5.3", [84]="5.4", [85]="5.5", [86]="5.6", [87]="5.7", [88]="5.8", [89]="5.9", [90]="5.10", [91]="5.11", [92]="5.12", [93]="5.13", [94]="5.14", [95]="5.15", [96]="6.0", [97]="6.1", [98]="6.2", [99]="6.3", [100]="6.4", [101]="6.5", [102]="6.6", [103]="6.7", [104]="6.8", [105]="6.9", [106]="6.10", [107]="6.11", [108]="6.12", [109]="6.13", [110]="6.14", [111]="6.15", [112]="7.0", [113]="7.1", [114]="7.2", [115]="7.3", [116]="7.4", [117]="7.5", [118]="7.6", [119]="7.7", [120]="7.8", [121]="7.9", [122]="7.10", [123]="7.11", [124]="7.12", [125]="7.13", [126]="7.14", [127]="unknown"}, spare={{18, 31}, {36, 47}}}
V[155] = {name="JRU_M_LEVEL", bits=3, key="M_LEVEL", labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2", [4]="level 3"}, spare={{5, 7}}}
V[156] = {name="JRU_M_MODE", bits=4, key="M_MODE", labels={[0]="FS", [1]="OS", [2]="SR", [3]="SH", [4]="UN", [5]="SL", [6]="SB", [7]="TR", [8]="PT", [9]="SF", [10]="IS", [11]="NL", [12]="LS", [13]="SN", [14]="RV", [15]="PS"}}
V[157] = {name="JRU_N_PACKET", bits=4}
V[158] = {name="JRU_NID_PACKET", bits=8, key="NID_PACKET"}
V[159] = {name="JRU_L_PACKET", bits=16, unit="bytes"}
N[72] = {title="General message", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, {op="pad"}}}}}
V[160] = {name="JRU_V_MAXTRAIN", bits=7, key="V_MAXTRAIN", unit="km/h", step=5, spare={{121, 127}}}
V[161] = {name="JRU_NC_CDTRAIN", bits=4, key="NC_CDTRAIN", labels={[0]="cant deficiency 80 mm", [1]="cant deficiency 100 mm", [2]="cant deficiency 130 mm", [3]="cant deficiency 150 mm", [4]="cant deficiency 165 mm", [5]="cant deficiency 180 mm", [6]="cant deficiency 210 mm", [7]="cant deficiency 225 mm", [8]="cant deficiency 245 mm", [9]="cant deficiency 275 mm", [10]="cant deficiency 300 mm"}, spare={{11, 15}}}
V[162] = {name="JRU_NC_TRAIN", bits=15, key="NC_TRAIN", spare={{8, 32767}}, style="flags", flags={"freight train in P", "freight train in G", "passenger train", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare"}}
V[163] = {name="JRU_L_TRAIN", bits=12, key="L_TRAIN", unit="m"}
V[164] = {name="JRU_T_TRACTION_CUT_OFF", bits=12, key="T_TRACTION_CUT_OFF", unit="s", step=0.01}
V[165] = {name="JRU_M_BRAKE_POSITION", bits=2, key="M_BRAKE_POSITION", labels={[0]="passenger in P", [1]="freight in P", [2]="freight in G"}, spare={{3, 3}}}
V[166] = {name="JRU_M_NOM_ROT_MASS", bits=5, key="M_NOM_ROT_MASS", unit="%", labels={[16]="unknown"}, spare={{17, 31}}}
V[167] = {name="JRU_M_REGENERATIVEBRAKE", bits=2, key="M_REGENERATIVEBRAKE", labels={[0]="no interface", [1]="affects EB", [2]="affects SB", [3]="affects EB and SB"}}
V[168] = {name="JRU_M_EDDYCURRENTBRAKE", bits=2, key="M_EDDYCURRENTBRAKE", labels={[0]="no interface", [1]="affects EB", [2]="affects SB", [3]="affects EB and SB"}}
V[169] = {name="JRU_M_MAGNETICSHOEBRAKE", bits=2, key="M_MAGNETICSHOEBRAKE", labels={[0]="no interface", [1]="affects EB"}, spare={{2, 3}}}
V[170] = {name="JRU_M_ELECTROPNEUMATICBRAKE", bits=2, key="M_ELECTROPNEUMATICBRAKE", labels={[0]="no interface", [1]="affects SB", [2]="affects EB and SB"}, spare={{3, 3}}}
V[171] = {name="JRU_Q_TRACTIONCUTOFFINTERFACE", bits=1, key="Q_TRACTIONCUTOFFINTERFACE", labels={[0]="not implemented", [1]="implemented"}}
V[172] = {name="JRU_Q_SERVICEBRAKEINTERFACE", bits=1, key="Q_SERVICEBRAKEINTERFACE", labels={[0]="not implemented", [1]="implemented"}}
V[173] = {name="JRU_Q_SERVICEBRAKEFEEDBACK", bits=1, key="Q_SERVICEBRAKEFEEDBACK", labels={[0]="not implemented", [1]="implemented"}}
V[174] = {name="JRU_Q_BRAKE_CAPT_TYPE", bits=1, key="Q_BRAKE_CAPT_TYPE", labels={[0]="lambda", [1]="gamma"}}
V[175] = {name="JRU_M_BRAKE_PERCENTAGE", bits=8, key="M_BRAKE_PERCENTAGE", unit="%", spare={{251, 255}}}
V[176] = {name="JRU_N_BRAKE_CONF", bits=4, key="N_BRAKE_CONF"}
V[177] = {name="JRU_M_BRAKE_LAMBDA_CONF", bits=3, key="M_BRAKE_LAMBDA_CONF", style="flags", flags={"regenerative", "eddy current", "Ep"}}
V[178] = {name="JRU_T_BRAKE_SERVICE", bits=12, key="T_BRAKE_SERVICE", unit="s", step=0.05}
V[179] = {name="JRU_M_BRAKE_GAMMA_CONF", bits=4, key="M_BRAKE_GAMMA_CONF", style="flags", flags={"regenerative", "eddy current", "magnetic shoe", "Ep"}}
V[180] = {name="JRU_T_BRAKE_EMERGENCY", bits=12, key="T_BRAKE_EMERGENCY", unit="s", step=0.05}
V[181] = {name="JRU_N_BRAKE_SECTIONS", bits=3, key="N_BRAKE_SECTIONS", spare={{0, 0}}}
V[182] = {name="JRU_V_BRAKE_EMERGENCY_COMP", bits=10, key="V_BRAKE_EMERGENCY_COMP", unit="km/h", spare={{601, 1023}}}
V[183] = {name="JRU_A_BRAKE_EMERGENCY_COMP", bits=8, key="A_BRAKE_EMERGENCY_COMP", unit="m/s\194\178", step=0.01}
V[184] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_0", step=0.05}
V[185] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_1", step=0.05}
V[186] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_2", step=0.05}
V[187] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_3", step=0.05}
V[188] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_4", step=0.05}
V[189] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_5", step=0.05}
V[190] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_6", step=0.05}
V[191] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_7", step=0.05}
V[192] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_8", step=0.05}
V[193] = {name="JRU_M_KDRY_RST", bits=5, key="M_KDRY_RST_9", step=0.05}
V[194] = {name="JRU_M_KWET_RST", bits=5, key="M_KWET_RST", step=0.05}
V[195] = {name="JRU_V_BRAKE_SERVICE_COMP", bits=10, key="V_BRAKE_SERVICE_COMP", unit="km/h", spare={{601, 1023}}}
V[196] = {name="JRU_A_BRAKE_SERVICE_COMP", bits=8, key="A_BRAKE_SERVICE_COMP", unit="m/s\194\178", step=0.01}
V[197] = {name="JRU_M_LOADINGGAUGE", bits=8, key="M_LOADINGGAUGE", labels={[0]="no interoperable gauge", [1]="G1", [2]="GA", [3]="GB", [4]="GC"}, spare={{5, 255}}}
V[198] = {name="JRU_N_AXLE", bits=10, key="N_AXLE", labels={[1023]="unknown"}}
V[199] = {name="JRU_M_AXLELOADCAT", bits=7, key="M_AXLELOADCAT", labels={[0]="A", [1]="HS17", [2]="B1", [3]="B2", [4]="C2", [5]="C3", [6]="C4", [7]="D2", [8]="D3", [9]="D4", [10]="D4XL", [11]="E4", [12]="E5"}, spare={{13, 127}}}
V[200] = {name="JRU_N_ITER", bits=5, key="N_ITER"}
V[201] = {name="JRU_M_VOLTAGE", bits=4, key="M_VOLTAGE", labels={[0]="not fitted", [1]="AC 25 kV 50 Hz", [2]="AC 15 kV 16.7 Hz", [3]="DC 3 kV", [4]="DC 1.5 kV", [5]="DC 600/750 V"}, spare={{6, 15}}}
V[202] = {name="JRU_NID_CTRACTION", bits=10, key="NID_CTRACTION"}
V[203] = {name="JRU_NID_NTC", bits=8, key="NID_NTC"}
V[204] = {name="JRU_M_AIRTIGHT", bits=2, key="M_AIRTIGHT", labels={[0]="not fitted", [1]="fitted"}, spare={{2, 3}}}
N[73] = {title="Train data", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[160], V[161], V[162], V[163], V[164], V[165], V[166], V[167], V[168], V[169], V[170], V[171], V[172], V[173], V[174], {op="when", key="Q_BRAKE_CAPT_TYPE", values={{0, 0}}, body={V[175], {op="loop", key="configurations", count=V[176], first=false, body={V[177], V[178]}}}}, {op="when", key="Q_BRAKE_CAPT_TYPE", values={{1, 1}}, body={{op="loop", key="configurations", count=V[176], first=false, body={V[179], V[180], {op="loop", key="emergency", count=V[181], first=false, body={V[182], V[183], V[184], V[185], V[186], V[187], V[188], V[189], V[190], V[191], V[192], V[193], V[194]}}, V[178], {op="loop", key="service", count=V[181], first=false, body={V[195], V[196]}}}}}}, V[197], V[198], V[199], {op="loop", key="traction_systems", count=V[200], first=false, body={V[201], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[202]}}}}, {op="loop", key="national_systems", count=V[200], first=false, body={V[203]}}, V[204], {op="pad"}}}}}
V[205] = {name="JRU_M_BRAKE_COMMAND_STATE", bits=1, key="M_BRAKE_COMMAND_STATE", labels={[0]="not commanded", [1]="commanded"}}
N[74] = {title="Emergency brake command state", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[205], {op="pad"}}}}}
N[75] = {title="Service brake command state", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[205], {op="pad"}}}}}
V[206] = {name="JRU_NID_C", bits=10, key="NID_C"}
V[207] = {name="JRU_NID_RIU", bits=14, key="NID_RIU"}
N[76] = {title="Message to radio infill unit", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[206], V[207], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[77] = {title="Telegram from balise", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[78] = {title="Message from Euroloop", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[79] = {title="Message from radio infill unit", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[206], V[207], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
V[208] = {name="JRU_NID_RBC", bits=14, key="NID_RBC", labels={[16383]="last known RBC"}}
N[80] = {title="Message from RBC", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[206], V[208], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[81] = {title="Message to RBC", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[206], V[208], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
V[209] = {name="JRU_M_DRIVERACTIONS", bits=8, key="M_DRIVERACTIONS", labels={[0]="OS acknowledged", [1]="SH acknowledged", [2]="TR acknowledged", [3]="SR acknowledged", [4]="UN acknowledged", [5]="RV acknowledged", [6]="level 0 acknowledged", [7]="level 1 acknowledged", [8]="level 2 acknowledged", [9]="level 3 acknowledged", [10]="level NTC acknowledged", [11]="shunting selected", [12]="non leading selected", [13]="LS acknowledged", [14]="override selected", [15]="continue shunting selected", [16]="brake release acknowledged", [17]="exit of shunting selected", [18]="isolation selected", [19]="start selected", [20]="train data entry requested", [21]="train data validated", [22]="track ahead free confirmed", [23]="plain text acknowledged", [24]="fixed text acknowledged", [25]="hide supervision limits", [26]="train integrity confirmed", [27]="show supervision limits", [28]="SN acknowledged", [29]="language selected", [30]="show geographical position", [31]="hide geographical position", [32]="slippery rail selected", [33]="non slippery rail selected", [34]="level 0 selected", [35]="level 1 selected", [36]="level 2 selected", [37]="level 3 selected", [38]="level NTC selected", [39]="show tunnel stopping area", [40]="hide tunnel stopping area", [41]="scroll up", [42]="scroll down"}, spare={{43, 255}}}
N[82] = {title="Driver's actions", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[209], {op="pad"}}}}}
V[210] = {name="JRU_M_ERROR", bits=8, key="M_ERROR", labels={[0]="linking", [1]="linked group message", [2]="unlinked group message", [3]="radio message", [4]="radio sequence", [5]="safe radio connection", [6]="safety critical fault", [7]="double linking", [8]="double repositioning"}, spare={{9, 255}}}
N[83] = {title="Balise group error", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[145], V[210], {op="pad"}}}}}
N[84] = {title="Radio error", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[206], V[208], V[210], {op="pad"}}}}}
V[211] = {name="NID_STMX", bits=8, labels={[255]="all STMs"}}
V[212] = {name="NID_STMEVENT", bits=2, labels={[0]="disconnection", [1]="system status message", [2]="STM packet"}, spare={{3, 3}}}
V[213] = {name="M_DISCENDER", bits=1, key="M_DISCSENDER", labels={[0]="the STM", [1]="the STM control function"}}
V[214] = {name="M_DISCTYPE", bits=1, labels={[0]="final", [1]="not final"}}
V[215] = {name="M_DISCREASON", bits=8}
V[216] = {name="STM_SYSTEM_STATUS_MESSAGE", bits=3, style="flags", flags={"NTC brake demand", "NTC needs data", "NTC failed"}}
V[217] = {name="NID_STMPACKET", bits=8, labels={[6]="override activation", [14]="state order", [15]="state report", [16]="STM max speed", [17]="STM system speed and distance", [18]="national trip procedure", [20]="antenna or BTM identity", [21]="test procedure requested", [22]="test procedure permitted", [23]="test procedure ended", [31]="active DMI channel", [32]="button request", [34]="button event", [35]="indicator request", [38]="text message", [39]="text deleted", [40]="acknowledgement reply", [43]="supervision information", [46]="sound command", [47]="BTM status", [128]="brake command", [129]="specific brake command", [130]="train interface commands", [161]="juridical data"}, spare={{0, 5}, {7, 13}, {19, 19}, {24, 30}, {33, 33}, {36, 37}, {41, 42}, {44, 45}, {48, 127}, {131, 160}, {162, 255}}}
V[218] = {name="L_STMPACKET", bits=13, unit="bits"}
V[219] = {name="T_JRU", bits=32}
V[220] = {name="N_L_ITER", bits=8}
N[85] = {title="STM information", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[211], V[212], {op="when", key="NID_STMEVENT", values={{0, 0}}, body={V[213], V[214], V[215]}}, {op="when", key="NID_STMEVENT", values={{1, 1}}, body={V[216]}}, {op="when", key="NID_STMEVENT", values={{2, 2}}, body={V[217], V[218], V[219], {op="text", count=V[220], field="M_DATA"}}}, {op="pad"}}}}}
V[221] = {name="JRU_M_COLD_MVT", bits=2, key="M_COLD_MVT", labels={[0]="no cold movement", [1]="cold movement detected", [2]="no information"}, spare={{3, 3}}}
N[86] = {title="Information from cold movement detector", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[221], {op="pad"}}}}}
V[222] = {name="JRU_Q_TEXT", bits=8, key="Q_TEXT", labels={[0]="Level crossing not protected", [1]="Acknowledgement"}, spare={{2, 255}}}
N[87] = {title="Start displaying fixed text message", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[222], {op="pad"}}}}}
N[88] = {title="Stop displaying fixed text message", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[222], {op="pad"}}}}}
V[223] = {name="JRU_L_TEXT", bits=8, key="L_TEXT", unit="characters"}
N[89] = {title="Start displaying plain text message", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, {op="text", count=V[223], field="JRU_X_TEXT"}, {op="pad"}}}}}
N[90] = {title="Stop displaying plain text message", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, {op="text", count=V[223], field="JRU_X_TEXT"}, {op="pad"}}}}}
V[224] = {name="JRU_M_SDMTYPE", bits=2, key="M_SDMTYPE", labels={[0]="CSM", [1]="TSM", [2]="RSM"}}
V[225] = {name="JRU_M_SDMSUPSTAT", bits=3, key="M_SDMSUPSTAT", labels={[0]="normal", [1]="indication", [2]="overspeed", [3]="warning", [4]="intervention"}, spare={{5, 7}}}
V[226] = {name="JRU_V_PERM", bits=10, key="V_PERM", unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
V[227] = {name="JRU_V_FLOI", bits=10, key="V_SBI", unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
V[228] = {name="JRU_V_TARGET", bits=10, key="V_TARGET", unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
V[229] = {name="JRU_D_TARGET", bits=15, key="D_TARGET", unit="m", labels={[32767]="none"}}
V[230] = {name="JRU_V_RELEASE", bits=10, key="V_RELEASE", unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
N[91] = {title="Speed and distance monitoring information", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[224], V[225], V[226], V[227], V[228], V[229], V[230], {op="pad"}}}}}
V[231] = {name="JRU_DMI_SYMB_STATUS", bits=86, key="DMI_SYMB_STATUS", style="flags", flags={"LE01", "LE02", "LE03", "LE04", "LE05", "LE06", "LE07", "LE08", "LE09", "LE10", "LE11", "LE12", "LE13", "LE14", "LE15", "MO01", "MO02", "MO03", "MO04", "MO05", "MO06", "MO07", "MO08", "MO09", "MO10", "MO11", "MO12", "MO13", "MO14", "MO15", "MO16", "MO17", "MO18", "MO19", "MO20", "MO21", "MO22", "ST01", "ST02", "ST03", "ST04", "ST05", "ST06", "TC01", "TC02", "TC03", "TC04", "TC05", "TC06", "TC07", "TC08", "TC09", "TC10", "TC11", "TC12", "TC13", "TC14", "TC15", "TC16", "TC17", "TC18", "TC19", "TC20", "TC21", "TC22", "TC23", "TC24", "TC25", "TC26", "TC27", "TC28", "TC29", "TC30", "TC31", "TC32", "TC33", "TC34", "TC35", "TC36", "TC37", "DR01", "DR02", "DR03", "DR04", "DR05", "LX01"}}
N[92] = {title="DMI symbol status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[231], {op="pad"}}}}}
V[232] = {name="JRU_DMI_SOUND_STATUS", bits=3, key="DMI_SOUND_STATUS", style="flags", flags={"Sinfo", "S1 overspeed", "S2 warning"}}
N[93] = {title="DMI sound status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[232], {op="pad"}}}}}
V[233] = {name="JRU_SYSTEM_STATUS_MESSAGE", bits=23, key="SYSTEM_STATUS_MESSAGE", style="flags", flags={"Balise read error", "Trackside malfunction", "Communication error", "Entering FS", "Entering OS", "Runaway movement", "SH refused", "SH request failed", "Trackside not compatible", "Train data changed", "Train is rejected", "Unauthorized passing of EOA / LOA", "No MA received at level transition", "SR distance exceeded", "SH stop order", "SR stop order", "Emergency stop", "RV distance exceeded", "No track description", "Route unsuitable - axle load category", "Route unsuitable - loading gauge", "Route unsuitable - traction system", "Radio network registration failed"}}
N[94] = {title="DMI system status message", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[233], {op="pad"}}}}}
V[234] = {name="JRU_M_ADHESION", bits=1, key="M_ADHESION", labels={[0]="slippery rail", [1]="non slippery rail"}}
V[235] = {name="JRU_NID_MN", bits=24, key="NID_MN", style="digits"}
V[236] = {name="JRU_Q_RBCENTRY", bits=2, key="Q_RBCENTRY", labels={[0]="contact last known RBC", [1]="use short number", [2]="RBC data entered"}, spare={{3, 3}}}
V[237] = {name="JRU_NID_RADIO", bits=64, key="NID_RADIO", style="digits"}
V[238] = {name="JRU_NID_OPERATIONAL", bits=32, key="NID_OPERATIONAL", labels={[4294967295]="unknown"}, style="digits"}
N[95] = {title="Additional data", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[234], V[235], V[236], {op="when", key="Q_RBCENTRY", values={{2, 2}}, body={V[206], V[208], V[237]}}, V[238], {op="pad"}}}}}
V[239] = {name="JRU_D_SR", bits=17, key="D_SR", unit="m", spare={{100001, 131071}}}
V[240] = {name="JRU_V_SR", bits=10, key="V_SR", unit="km/h", spare={{601, 1023}}}
N[96] = {title="SR speed/distance entered by the driver", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[239], V[240], {op="pad"}}}}}
N[97] = {title="NTC selected", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[107], {op="pad"}}}}}
N[98] = {title="Safety critical fault in mode SL, NL or PS", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, {op="pad"}}}}}
V[241] = {name="JRU_NID_VBCMK", bits=6, key="NID_VBCMK"}
V[242] = {name="JRU_T_VBC", bits=8, key="T_VBC", unit="days"}
N[99] = {title="Virtual balise cover set by the driver", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[241], V[206], V[242], {op="pad"}}}}}
N[100] = {title="Virtual balise cover removed by the driver", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[206], V[241], {op="pad"}}}}}
V[243] = {name="JRU_M_SLEEPING", bits=1, key="M_SLEEPING", labels={[0]="not requested", [1]="requested"}}
N[101] = {title="Sleeping input", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[243], {op="pad"}}}}}
V[244] = {name="JRU_M_PASSIVE_SHUNTING", bits=1, key="M_PASSIVE_SHUNTING", labels={[0]="not permitted", [1]="permitted"}}
N[102] = {title="Passive shunting input", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[244], {op="pad"}}}}}
V[245] = {name="JRU_M_NON_LEADING", bits=1, key="M_NON_LEADING", labels={[0]="not permitted", [1]="permitted"}}
N[103] = {title="Non leading input", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[245], {op="pad"}}}}}
V[246] = {name="JRU_M_RB_STATUS", bits=1, key="M_RB_STATUS", labels={[0]="not active", [1]="active"}}
N[104] = {title="Regenerative brake status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[246], {op="pad"}}}}}
V[247] = {name="JRU_M_MSB_STATUS", bits=1, key="M_MSB_STATUS", labels={[0]="not active", [1]="active"}}
N[105] = {title="Magnetic shoe brake status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[247], {op="pad"}}}}}
V[248] = {name="JRU_M_ECB_STATUS", bits=1, key="M_ECB_STATUS", labels={[0]="not active", [1]="active"}}
N[106] = {title="Eddy current brake status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[248], {op="pad"}}}}}
V[249] = {name="JRU_M_EP_STATUS", bits=1, key="M_EP_STATUS", labels={[0]="not active", [1]="active"}}
N[107] = {title="Electro pneumatic brake status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[249], {op="pad"}}}}}
V[250] = {name="JRU_M_AB_STATUS", bits=1, key="M_AB_STATUS", labels={[0]="not active", [1]="active"}}
N[108] = {title="Additional brake status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[250], {op="pad"}}}}}
V[251] = {name="JRU_M_CAB_A_STATUS", bits=1, key="M_CAB_A_STATUS", labels={[0]="not active", [1]="active"}}
V[252] = {name="JRU_Q_CAB_B", bits=1, key="Q_CAB_B", labels={[0]="no cab B", [1]="cab B is connected"}}
V[253] = {name="JRU_M_CAB_B_STATUS", bits=1, key="M_CAB_B_STATUS", labels={[0]="not active", [1]="active"}}
V[254] = {name="JRU_Q_SINGLE_DESK", bits=1, key="Q_SINGLE_DESK", labels={[0]="no", [1]="yes"}}
V[255] = {name="JRU_M_ORIENTATION", bits=1, key="M_ORIENTATION"}
N[109] = {title="Cab status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[251], V[252], {op="when", key="Q_CAB_B", values={{1, 1}}, body={V[253]}}, {op="when", key="Q_CAB_B", values={{0, 0}}, body={V[254], {op="when", key="Q_SINGLE_DESK", values={{1, 1}}, body={V[255]}}}}, {op="pad"}}}}}
V[256] = {name="JRU_M_DIRECTION_CONTROLLER", bits=2, key="M_DIRECTION_CONTROLLER", labels={[0]="neutral", [1]="backward", [2]="forward"}, spare={{3, 3}}}
N[110] = {title="Direction controller position", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[256], {op="pad"}}}}}
V[257] = {name="JRU_M_TRACTION_STATUS", bits=1, key="M_TRACTION_STATUS", labels={[0]="off", [1]="on"}}
N[111] = {title="Traction status", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[257], {op="pad"}}}}}
V[258] = {name="JRU_M_TRAIN_DATA_ENTRY", bits=2, key="M_TRAIN_DATA_ENTRY", labels={[0]="fixed", [1]="flexible", [2]="switchable"}, spare={{3, 3}}}
N[112] = {title="Type of train data entry", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[258], {op="pad"}}}}}
V[259] = {name="JRU_M_NATIONAL_SYSTEM_ISOLATION", bits=1, key="M_NATIONAL_SYSTEM_ISOLATION", labels={[0]="isolated", [1]="not isolated"}}
N[113] = {title="National system isolation", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[107], V[259], {op="pad"}}}}}
V[260] = {name="JRU_M_TCO_COMMAND_STATE", bits=1, key="M_TCO_COMMAND_STATE", labels={[0]="not commanded", [1]="commanded"}}
N[114] = {title="Traction cut off command state", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, V[260], {op="pad"}}}}}
N[115] = {title="Proprietary juridical data", body={{op="sized", body={V[158], {op="length", var=V[159], per=8}, {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[116] = {op="one_of", noun="packet", peek=8, cases={[1]=N[72], [2]=N[73], [3]=N[74], [4]=N[75], [5]=N[76], [6]=N[77], [7]=N[78], [8]=N[79], [9]=N[80], [10]=N[81], [11]=N[82], [12]=N[83], [13]=N[84], [14]=N[85], [15]=N[86], [16]=N[87], [17]=N[88], [18]=N[89], [19]=N[90], [20]=N[91], [21]=N[92], [22]=N[93], [23]=N[94], [24]=N[95], [25]=N[96], [26]=N[97], [27]=N[98], [28]=N[99], [29]=N[100], [30]=N[101], [31]=N[102], [32]=N[103], [33]=N[104], [34]=N[105], [35]=N[106], [36]=N[107], [37]=N[108], [38]=N[109], [39]=N[110], [40]=N[111], [41]=N[112], [42]=N[113], [43]=N[114], [255]=N[115]}}
N[117] = {title="Data", body={{op="sized", body={V[141], {op="length", var=V[142], per=8}, V[143], {op="skip", width=8}, V[144], V[145], V[146], V[147], V[148], V[149], V[150], V[151], V[152], V[153], V[154], V[155], V[156], {op="skip", width=1}, {op="loop", key="packets", count=V[157], first=false, body={N[116]}}}}}}
V[261] = {name="TRU_M_STATUS", bits=8}
N[118] = {title="TRU state", body={V[141], V[261]}}
N[119] = {title="TRU state request", body={V[141]}}
N[120] = {title="JRU failure", body={V[141]}}
N[121] = {title="UTC time request", body={V[141], V[143]}}
V[262] = {name="JRU_T_UTC", bits=38, key="T_UTC"}
N[122] = {title="UTC time", body={V[141], V[262], V[143], {op="pad"}}}
N[123] = {title="Local time request", body={V[141], V[206], V[143], {op="pad"}}}
V[263] = {name="JRU_T_LOCAL_TIME", bits=32, key="T_LOCAL_TIME"}
N[124] = {title="Local time", body={V[141], V[263], V[143]}}
N[125] = {op="one_of", noun="message", peek=8, cases={[0]=N[117], [1]=N[118], [2]=N[119], [3]=N[120], [4]=N[121], [5]=N[122], [6]=N[123], [7]=N[124]}}
V[264] = {name="MARK", bits=32, labels={[1163281153]="EVC, version 1"}}
V[265] = {name="SPOOL", bits=64}
V[266] = {name="NUMBER", bits=48}
V[267] = {name="FLAGS", bits=8, spare={{16, 255}}, style="flags", flags={"first of its batch", "last of its batch", "envelope 2.2", "envelope 3.0", "spare", "spare", "spare", "spare"}}
V[268] = {name="NID_MESSAGE", bits=8}
V[269] = {name="L_MESSAGE", bits=11, unit="bytes"}
V[270] = {name="YEAR", bits=7, labels={[127]="unknown"}, spare={{100, 126}}}
V[271] = {name="MONTH", bits=4, labels={[15]="unknown"}, spare={{0, 0}, {13, 14}}}
V[272] = {name="DAY", bits=5, labels={[0]="unknown"}}
V[273] = {name="HOUR", bits=5, labels={[31]="unknown"}, spare={{24, 30}}}
V[274] = {name="MINUTES", bits=6, labels={[63]="unknown"}, spare={{60, 62}}}
V[275] = {name="SECONDS", bits=6, labels={[63]="unknown"}, spare={{60, 62}}}
V[276] = {name="TTS", bits=5, unit="ms", step=50, labels={[31]="unknown"}, spare={{20, 30}}}
V[277] = {name="Q_SCALE", bits=2, labels={[0]="10 cm", [1]="1 m", [2]="10 m"}, spare={{3, 3}}}
V[278] = {name="NID_LRBG", bits=24, labels={[16777215]="unknown"}, style="group"}
V[279] = {name="D_LRBG", bits=15, labels={[32767]="unknown, or too far"}, style="scaled", scale="Q_SCALE"}
V[280] = {name="Q_DIRLRBG", bits=2, labels={[0]="reverse", [1]="nominal", [2]="unknown"}, spare={{3, 3}}}
V[281] = {name="Q_DLRBG", bits=2, labels={[0]="reverse", [1]="nominal", [2]="unknown"}, spare={{3, 3}}}
V[282] = {name="L_DOUBTOVER", bits=15, labels={[32767]="unknown, or too far"}, style="scaled", scale="Q_SCALE"}
V[283] = {name="L_DOUBTUNDER", bits=15, labels={[32767]="unknown, or too far"}, style="scaled", scale="Q_SCALE"}
V[284] = {name="V_TRAIN", bits=10, unit="km/h", labels={[1023]="standstill"}, spare={{601, 1022}}}
V[285] = {name="DRIVER_ID", bits=128, style="text"}
V[286] = {name="NID_ENGINE", bits=24}
V[287] = {name="M_VERSION", bits=7, labels={[0]="0.0", [1]="0.1", [2]="0.2", [3]="0.3", [4]="0.4", [5]="0.5", [6]="0.6", [7]="0.7", [8]="0.8", [9]="0.9", [10]="0.10", [11]="0.11", [12]="0.12", [13]="0.13", [14]="0.14", [15]="0.15", [16]="1.0", [17]="1.1", [32]="2.0", [33]="2.1", [34]="2.2", [35]="2.3", [48]="3.0", [49]="3.1", [50]="3.2", [51]="3.3", [52]="3.4", [53]="3.5", [54]="3.6", [55]="3.7", [56]="3.8", [57]="3.9", [58]="3.10", [59]="3.11", [60]="3.12", [61]="3.13", [62]="3.14", [63]="3.15", [64]="4.0", [65]="4.1", [66]="4.2", [67]="4.3", [68]="4.4", [69]="4.5", [70]="4.6", [71]="4.7", [72]="4.8", [73]="4.9", [74]="4.10", [75]="4.11", [76]="4.12", [77]="4.13", [78]="4.14", [79]="4.15", [80]="5.0", [81]="5.1", [82]="5.2", [83]="5.3", [84]="5.4", [85]="5.5", [86]="5.6", [87]="5.7", [88]="5.8", [89]="5.9", [90]="5.10", [91]="5.11", [92]="5.12", [93]="5.13", [94]="5.14", [95]="5.15", [96]="6.0", [97]="6.1", [98]="6.2", [99]="6.3", [100]="6.4", [101]="6.5", [102]="6.6", [103]="6.7", [104]="6.8", [105]="6.9", [106]="6.10", [107]="6.11", [108]="6.12", [109]="6.13", [110]="6.14", [111]="6.15", [112]="7.0", [113]="7.1", [114]="7.2", [115]="7.3", [116]="7.4", [117]="7.5", [118]="7.6", [119]="7.7", [120]="7.8", [121]="7.9", [122]="7.10", [123]="7.11", [124]="7.12", [125]="7.13", [126]="7.14", [127]="unknown"}, spare={{18, 31}, {36, 47}}}
V[288] = {name="M_LEVEL", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2", [4]="level 3"}, spare={{5, 7}}}
V[289] = {name="M_MODE", bits=4, labels={[0]="FS", [1]="OS", [2]="SR", [3]="SH", [4]="UN", [5]="SL", [6]="SB", [7]="TR", [8]="PT", [9]="SF", [10]="IS", [11]="NL", [12]="LS", [13]="SN", [14]="RV", [15]="PS"}}
N[126] = {title="General message", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], {op="pad"}}}}}
V[290] = {name="V_MAXTRAIN", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[291] = {name="NC_CDTRAIN", bits=4, labels={[0]="cant deficiency 80 mm", [1]="cant deficiency 100 mm", [2]="cant deficiency 130 mm", [3]="cant deficiency 150 mm", [4]="cant deficiency 165 mm", [5]="cant deficiency 180 mm", [6]="cant deficiency 210 mm", [7]="cant deficiency 225 mm", [8]="cant deficiency 245 mm", [9]="cant deficiency 275 mm", [10]="cant deficiency 300 mm"}, spare={{11, 15}}}
V[292] = {name="NC_TRAIN", bits=15, spare={{8, 32767}}, style="flags", flags={"freight train in P", "freight train in G", "passenger train", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare", "spare"}}
V[293] = {name="L_TRAIN", bits=12, unit="m"}
V[294] = {name="T_TRACTION_CUT_OFF", bits=12, unit="s", step=0.01}
V[295] = {name="M_BRAKE_POSITION", bits=2, labels={[0]="passenger in P", [1]="freight in P", [2]="freight in G"}, spare={{3, 3}}}
V[296] = {name="M_NOM_ROT_MASS", bits=5, unit="%", labels={[16]="unknown"}, spare={{17, 31}}}
V[297] = {name="Q_BRAKE_CAPT_TYPE", bits=1, labels={[0]="lambda", [1]="gamma"}}
V[298] = {name="M_BRAKE_PERCENTAGE", bits=8, unit="%", spare={{251, 255}}}
V[299] = {name="N_BRAKE_CONF", bits=4}
V[300] = {name="M_BRAKE_LAMBDA_CONF", bits=3, style="flags", flags={"regenerative", "eddy current", "Ep"}}
V[301] = {name="T_BRAKE_SERVICE", bits=12, unit="s", step=0.05}
V[302] = {name="T_BRAKE_SERVICE", bits=12, key="T_BRAKE_SERVICE_TO_SPEED", unit="s", step=0.05}
V[303] = {name="M_BRAKE_GAMMA_CONF", bits=4, style="flags", flags={"regenerative", "eddy current", "magnetic shoe", "Ep"}}
V[304] = {name="T_BRAKE_EMERGENCY", bits=12, unit="s", step=0.05}
V[305] = {name="N_BRAKE_SECTIONS", bits=3, spare={{0, 0}}}
V[306] = {name="V_BRAKE_EMERGENCY_COMP", bits=10, unit="km/h", spare={{601, 1023}}}
V[307] = {name="A_BRAKE_EMERGENCY_COMP", bits=8, unit="m/s\194\178", step=0.01}
V[308] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_0", step=0.05}
V[309] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_1", step=0.05}
V[310] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_2", step=0.05}
V[311] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_3", step=0.05}
V[312] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_4", step=0.05}
V[313] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_5", step=0.05}
V[314] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_6", step=0.05}
V[315] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_7", step=0.05}
V[316] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_8", step=0.05}
V[317] = {name="M_KDRY_RST", bits=5, key="M_KDRY_RST_9", step=0.05}
V[318] = {name="M_KWET_RST", bits=5, step=0.05}
V[319] = {name="V_BRAKE_SERVICE_COMP", bits=10, unit="km/h", spare={{601, 1023}}}
V[320] = {name="A_BRAKE_SERVICE_COMP", bits=8, unit="m/s\194\178", step=0.01}
V[321] = {name="M_LOADINGGAUGE", bits=8, labels={[0]="no interoperable gauge", [1]="G1", [2]="GA", [3]="GB", [4]="GC"}, spare={{5, 255}}}
V[322] = {name="N_AXLE", bits=10, labels={[1023]="unknown"}}
V[323] = {name="M_AXLELOADCAT", bits=7, labels={[0]="A", [1]="HS17", [2]="B1", [3]="B2", [4]="C2", [5]="C3", [6]="C4", [7]="D2", [8]="D3", [9]="D4", [10]="D4XL", [11]="E4", [12]="E5"}, spare={{13, 127}}}
V[324] = {name="N_ITER", bits=5}
V[325] = {name="M_VOLTAGE", bits=4, labels={[0]="not fitted", [1]="AC 25 kV 50 Hz", [2]="AC 15 kV 16.7 Hz", [3]="DC 3 kV", [4]="DC 1.5 kV", [5]="DC 600/750 V"}, spare={{6, 15}}}
V[326] = {name="NID_CTRACTION", bits=10}
V[327] = {name="M_AIRTIGHT", bits=2, labels={[0]="not fitted", [1]="fitted"}, spare={{2, 3}}}
N[127] = {title="Train data", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[290], V[291], V[292], V[293], V[294], V[295], V[296], V[297], {op="when", key="Q_BRAKE_CAPT_TYPE", values={{0, 0}}, body={V[298], {op="loop", key="configurations", count=V[299], first=false, body={V[300], V[301], V[302]}}}}, {op="when", key="Q_BRAKE_CAPT_TYPE", values={{1, 1}}, body={{op="loop", key="configurations", count=V[299], first=false, body={V[303], V[304], {op="loop", key="emergency", count=V[305], first=false, body={V[306], V[307], V[308], V[309], V[310], V[311], V[312], V[313], V[314], V[315], V[316], V[317], V[318]}}, V[301], {op="loop", key="service", count=V[305], first=false, body={V[319], V[320]}}}}}}, V[321], V[322], V[323], {op="loop", key="traction_systems", count=V[324], first=false, body={V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}, {op="loop", key="national_systems", count=V[324], first=false, body={V[107]}}, V[327], {op="pad"}}}}}
V[328] = {name="M_BRAKE_COMMAND_STATE", bits=1, labels={[0]="not commanded", [1]="commanded"}}
N[128] = {title="Emergency brake command state", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[328], {op="pad"}}}}}
N[129] = {title="Service brake command state", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[328], {op="pad"}}}}}
V[329] = {name="NID_C", bits=10}
V[330] = {name="NID_RIU", bits=14}
N[130] = {title="Message to radio infill unit", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[329], V[330], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[131] = {title="Telegram from balise", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[132] = {title="Message from Euroloop", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[133] = {title="Message from radio infill unit", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[329], V[330], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
V[331] = {name="NID_RBC", bits=14, labels={[16383]="last known RBC"}}
N[134] = {title="Message from RBC", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[329], V[331], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[135] = {title="Message to RBC", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[329], V[331], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
V[332] = {name="M_DRIVERACTIONS", bits=8, labels={[0]="OS acknowledged", [1]="SH acknowledged", [2]="TR acknowledged", [3]="SR acknowledged", [4]="UN acknowledged", [5]="RV acknowledged", [6]="level 0 acknowledged", [7]="level 1 acknowledged", [8]="level 2 acknowledged", [9]="level 3 acknowledged", [10]="level NTC acknowledged", [11]="shunting selected", [12]="non leading selected", [13]="LS acknowledged", [14]="override selected", [15]="continue shunting selected", [16]="brake release acknowledged", [17]="exit of shunting selected", [18]="isolation selected", [19]="start selected", [20]="train data entry requested", [21]="train data validated", [22]="track ahead free confirmed", [23]="plain text acknowledged", [24]="fixed text acknowledged", [25]="hide supervision limits", [26]="train integrity confirmed", [27]="show supervision limits", [28]="SN acknowledged", [29]="language selected", [30]="show geographical position", [31]="hide geographical position", [32]="slippery rail selected", [33]="non slippery rail selected", [34]="level 0 selected", [35]="level 1 selected", [36]="level 2 selected", [37]="level 3 selected", [38]="level NTC selected", [39]="show tunnel stopping area", [40]="hide tunnel stopping area", [41]="scroll up", [42]="scroll down"}, spare={{43, 255}}}
N[136] = {title="Driver's actions", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[332], {op="pad"}}}}}
V[333] = {name="NID_ERRORBG", bits=14, labels={[16383]="unknown"}}
V[334] = {name="M_ERROR", bits=8, labels={[0]="linking", [1]="linked group message", [2]="unlinked group message", [3]="radio message", [4]="radio sequence", [5]="safe radio connection", [6]="safety critical fault", [7]="double linking", [8]="double repositioning"}, spare={{9, 255}}}
N[137] = {title="Balise group error", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[329], V[333], V[334], {op="pad"}}}}}
N[138] = {title="Radio error", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[329], V[331], V[334], {op="pad"}}}}}
V[335] = {name="M_DISCSENDER", bits=1, labels={[0]="the STM", [1]="the STM control function"}}
V[336] = {name="STM_SYSTEM_STATUS_MESSAGE", bits=4, style="flags", flags={"NTC brake demand", "NTC needs data", "NTC failed", "NTC is not available"}}
N[139] = {title="STM information", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[211], V[212], {op="when", key="NID_STMEVENT", values={{0, 0}}, body={V[335], V[214], V[215]}}, {op="when", key="NID_STMEVENT", values={{1, 1}}, body={V[336]}}, {op="when", key="NID_STMEVENT", values={{2, 2}}, body={V[217], {op="data", field="DATA", unit=8}}}, {op="pad"}}}}}
V[337] = {name="M_COLD_MVT", bits=2, labels={[0]="no cold movement", [1]="cold movement detected", [2]="no information"}, spare={{3, 3}}}
N[140] = {title="Information from cold movement detector", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[337], {op="pad"}}}}}
N[141] = {title="Start displaying fixed text message", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[88], {op="pad"}}}}}
N[142] = {title="Stop displaying fixed text message", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[88], {op="pad"}}}}}
V[338] = {name="L_TEXT", bits=8, unit="characters"}
N[143] = {title="Start displaying plain text message", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], {op="text", count=V[338], field="X_TEXT"}, {op="pad"}}}}}
N[144] = {title="Stop displaying plain text message", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], {op="text", count=V[338], field="X_TEXT"}, {op="pad"}}}}}
V[339] = {name="M_SDMTYPE", bits=2, labels={[0]="CSM", [1]="TSM", [2]="RSM"}, spare={{3, 3}}}
V[340] = {name="M_SDMSUPSTAT", bits=3, labels={[0]="normal", [1]="indication", [2]="overspeed", [3]="warning", [4]="intervention"}, spare={{5, 7}}}
V[341] = {name="V_PERM", bits=10, unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
V[342] = {name="V_SBI", bits=10, unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
V[343] = {name="V_TARGET", bits=10, unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
V[344] = {name="D_TARGET", bits=15, unit="m", labels={[32767]="none"}}
V[345] = {name="V_RELEASE", bits=10, unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
V[346] = {name="M_TTI", bits=4, unit="cells", step=5, labels={[0]="none"}, spare={{11, 15}}}
N[145] = {title="Speed and distance monitoring information", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[339], V[340], V[341], V[342], V[343], V[344], V[345], V[346], {op="pad"}}}}}
V[347] = {name="DMI_SYMB_STATUS", bits=87, style="flags", flags={"LE01", "LE02", "LE03", "LE04", "LE05", "LE06", "LE07", "LE08", "LE09", "LE10", "LE11", "LE12", "LE13", "LE14", "LE15", "MO01", "MO02", "MO03", "MO04", "MO05", "MO06", "MO07", "MO08", "MO09", "MO10", "MO11", "MO12", "MO13", "MO14", "MO15", "MO16", "MO17", "MO18", "MO19", "MO20", "MO21", "MO22", "ST01", "ST02", "ST03", "ST04", "ST05", "ST06", "TC01", "TC02", "TC03", "TC04", "TC05", "TC06", "TC07", "TC08", "TC09", "TC10", "TC11", "TC12", "TC13", "TC14", "TC15", "TC16", "TC17", "TC18", "TC19", "TC20", "TC21", "TC22", "TC23", "TC24", "TC25", "TC26", "TC27", "TC28", "TC29", "TC30", "TC31", "TC32", "TC33", "TC34", "TC35", "TC36", "TC37", "DR01", "DR02", "DR03", "DR04", "DR05", "LX01", "LS01"}}
N[146] = {title="DMI symbol status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[347], {op="pad"}}}}}
V[348] = {name="DMI_SOUND_STATUS", bits=3, style="flags", flags={"Sinfo", "S1 overspeed", "S2 warning"}}
N[147] = {title="DMI sound status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[348], {op="pad"}}}}}
V[349] = {name="SYSTEM_STATUS_MESSAGE", bits=23, style="flags", flags={"Balise read error", "Trackside malfunction", "Communication error", "Entering FS", "Entering OS", "Runaway movement", "SH refused", "SH request failed", "Trackside not compatible", "Train data changed", "Train is rejected", "Unauthorized passing of EOA / LOA", "No MA received at level transition", "SR distance exceeded", "SH stop order", "SR stop order", "Emergency stop", "RV distance exceeded", "No track description", "Route unsuitable - axle load category", "Route unsuitable - loading gauge", "Route unsuitable - traction system", "Radio network registration failed"}}
N[148] = {title="DMI system status message", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[349], {op="pad"}}}}}
V[350] = {name="Q_RBCENTRY", bits=2, labels={[0]="contact last known RBC", [1]="use short number", [2]="RBC data entered"}, spare={{3, 3}}}
V[351] = {name="NID_RADIO", bits=64, style="digits"}
N[149] = {title="RBC contact information entered by the driver", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[350], {op="when", key="Q_RBCENTRY", values={{2, 2}}, body={V[329], V[331], V[351]}}, {op="pad"}}}}}
V[352] = {name="D_SR", bits=17, unit="m", spare={{100001, 131071}}}
V[353] = {name="V_SR", bits=10, unit="km/h", spare={{601, 1023}}}
N[150] = {title="SR speed/distance entered by the driver", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[352], V[353], {op="pad"}}}}}
N[151] = {title="NTC selected", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[107], {op="pad"}}}}}
N[152] = {title="Safety critical fault in mode SL, NL or PS", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], {op="pad"}}}}}
V[354] = {name="NID_VBCMK", bits=6}
V[355] = {name="T_VBC", bits=8, unit="days"}
N[153] = {title="Virtual balise cover set by the driver", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[354], V[329], V[355], {op="pad"}}}}}
N[154] = {title="Virtual balise cover removed by the driver", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[329], V[354], {op="pad"}}}}}
V[356] = {name="M_SLEEPING", bits=1, labels={[0]="not requested", [1]="requested"}}
N[155] = {title="Sleeping input", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[356], {op="pad"}}}}}
V[357] = {name="M_PASSIVE_SHUNTING", bits=1, labels={[0]="not permitted", [1]="permitted"}}
N[156] = {title="Passive shunting input", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[357], {op="pad"}}}}}
V[358] = {name="M_NON_LEADING", bits=1, labels={[0]="not permitted", [1]="permitted"}}
N[157] = {title="Non leading input", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[358], {op="pad"}}}}}
V[359] = {name="M_RB_STATUS", bits=1, labels={[0]="not active", [1]="active"}}
N[158] = {title="Regenerative brake status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[359], {op="pad"}}}}}
V[360] = {name="M_MSB_STATUS", bits=1, labels={[0]="not active", [1]="active"}}
N[159] = {title="Magnetic shoe brake status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[360], {op="pad"}}}}}
V[361] = {name="M_ECB_STATUS", bits=1, labels={[0]="not active", [1]="active"}}
N[160] = {title="Eddy current brake status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[361], {op="pad"}}}}}
V[362] = {name="M_EP_STATUS", bits=1, labels={[0]="not active", [1]="active"}}
N[161] = {title="Electro pneumatic brake status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[362], {op="pad"}}}}}
V[363] = {name="M_AB_STATUS", bits=1, labels={[0]="not active", [1]="active"}}
N[162] = {title="Additional brake status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[363], {op="pad"}}}}}
V[364] = {name="M_CAB_A_STATUS", bits=1, labels={[0]="not active", [1]="active"}}
V[365] = {name="Q_CAB_B", bits=1, labels={[0]="no cab B", [1]="cab B is connected"}}
V[366] = {name="M_CAB_B_STATUS", bits=1, labels={[0]="not active", [1]="active"}}
N[163] = {title="Cab status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[364], V[365], {op="when", key="Q_CAB_B", values={{1, 1}}, body={V[366]}}, {op="pad"}}}}}
V[367] = {name="M_DIRECTION_CONTROLLER", bits=2, labels={[0]="neutral", [1]="backward", [2]="forward"}, spare={{3, 3}}}
N[164] = {title="Direction controller position", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[367], {op="pad"}}}}}
V[368] = {name="M_TRACTION_STATUS", bits=1, labels={[0]="off", [1]="on"}}
N[165] = {title="Traction status", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[368], {op="pad"}}}}}
V[369] = {name="M_TRAIN_DATA_ENTRY", bits=2, labels={[0]="fixed", [1]="flexible", [2]="switchable"}, spare={{3, 3}}}
N[166] = {title="Type of train data entry", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[369], {op="pad"}}}}}
V[370] = {name="M_NATIONAL_SYSTEM_ISOLATION", bits=1, labels={[0]="isolated", [1]="not isolated"}}
N[167] = {title="National system isolation", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[107], V[370], {op="pad"}}}}}
V[371] = {name="M_TCO_COMMAND_STATE", bits=1, labels={[0]="not commanded", [1]="commanded"}}
N[168] = {title="Traction cut off command state", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[371], {op="pad"}}}}}
V[372] = {name="V_LSSMA", bits=10, unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
N[169] = {title="Lowest supervised speed within the MA", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[372], {op="pad"}}}}}
V[373] = {name="Q_SCALE", bits=2, key="Q_SCALE_TI", labels={[0]="10 cm", [1]="1 m", [2]="10 m"}, spare={{3, 3}}}
V[374] = {name="N_TRACKCOND_TI", bits=5, spare={{0, 0}, {28, 31}}}
V[375] = {name="M_TRACKCOND_TI", bits=4, labels={[0]="lower pantograph", [1]="main power switch off", [2]="air tightness", [3]="no regenerative brake", [4]="no magnetic shoe brake", [5]="no eddy current emergency brake", [6]="no eddy current service brake", [7]="change of traction system", [8]="change of allowed current", [9]="station platform"}, spare={{10, 15}}}
V[376] = {name="D_MINSFE_TO_END", bits=16, signed=true, style="scaled", scale="Q_SCALE_TI"}
V[377] = {name="D_MINSRE_TO_END", bits=15, style="scaled", scale="Q_SCALE_TI"}
V[378] = {name="M_CURRENT", bits=10, unit="A", step=10, labels={[1023]="no restriction"}, spare={{1001, 1022}}}
V[379] = {name="M_PLATFORM", bits=4, labels={[0]="200 mm", [1]="300-380 mm", [2]="550 mm", [3]="580 mm", [4]="680 mm", [5]="685 mm", [6]="730 mm", [7]="760 mm", [8]="840 mm", [9]="900 mm", [10]="915 mm", [11]="920 mm", [12]="960 mm", [13]="1100 mm"}, spare={{14, 15}}}
V[380] = {name="Q_PLATFORM", bits=2, labels={[0]="left", [1]="right", [2]="both sides"}, spare={{3, 3}}}
V[381] = {name="D_MAXSFE_TO_START", bits=16, signed=true, labels={[32768]="not relevant"}, style="scaled", scale="Q_SCALE_TI"}
N[170] = {title="Track conditions", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[373], {op="loop", key="conditions", count=V[374], first=false, body={V[375], {op="when", key="M_TRACKCOND_TI", values={{0, 1}, {9, 9}}, body={V[376]}}, {op="when", key="M_TRACKCOND_TI", values={{2, 6}}, body={V[377]}}, {op="when", key="M_TRACKCOND_TI", values={{7, 7}}, body={V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}, {op="when", key="M_TRACKCOND_TI", values={{8, 8}}, body={V[378]}}, {op="when", key="M_TRACKCOND_TI", values={{9, 9}}, body={V[379], V[380]}}, V[381]}}, {op="pad"}}}}}
V[382] = {name="V_SETSPEED", bits=10, unit="km/h", labels={[1023]="none"}, spare={{601, 1022}}}
N[171] = {title="Set speed", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[382], {op="pad"}}}}}
V[383] = {name="Q_SERVICEBRAKEINTERFACE", bits=1, labels={[0]="not implemented", [1]="implemented"}}
V[384] = {name="Q_SERVICEBRAKEFEEDBACK", bits=1, labels={[0]="not implemented", [1]="implemented"}}
V[385] = {name="M_REGENERATIVEBRAKE", bits=2, labels={[0]="no interface", [1]="affects EB", [2]="affects SB", [3]="affects EB and SB"}}
V[386] = {name="M_EDDYCURRENTBRAKE", bits=2, labels={[0]="no interface", [1]="affects EB", [2]="affects SB", [3]="affects EB and SB"}}
V[387] = {name="M_MAGNETICSHOEBRAKE", bits=2, labels={[0]="no interface", [1]="affects EB"}, spare={{2, 3}}}
V[388] = {name="M_ELECTROPNEUMATICBRAKE", bits=2, labels={[0]="no interface", [1]="affects SB", [2]="affects EB and SB"}, spare={{3, 3}}}
V[389] = {name="Q_SPECADDBRAKEINDADH", bits=1, labels={[0]="not implemented", [1]="implemented"}}
V[390] = {name="Q_TRACTIONCUTOFFINTERFACE", bits=1, labels={[0]="not implemented", [1]="implemented"}}
N[172] = {title="Brake and traction interface configuration", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[383], V[384], V[385], V[386], V[387], V[388], V[389], V[390], {op="pad"}}}}}
V[391] = {name="NID_MN", bits=24, style="digits"}
N[173] = {title="Radio network ID entered by the driver", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[391], {op="pad"}}}}}
V[392] = {name="NID_OPERATIONAL", bits=32, style="digits"}
N[174] = {title="Train running number entered by the driver", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], V[392], {op="pad"}}}}}
N[175] = {title="Proprietary juridical data", body={{op="sized", body={V[268], {op="length", var=V[269], per=8}, V[270], V[271], V[272], V[273], V[274], V[275], V[276], V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[284], V[285], V[286], V[287], V[288], V[289], {op="data", field="DATA", unit=8}, {op="pad"}}}}}
N[176] = {op="one_of", noun="message", peek=8, cases={[1]=N[126], [2]=N[127], [3]=N[128], [4]=N[129], [5]=N[130], [6]=N[131], [7]=N[132], [8]=N[133], [9]=N[134], [10]=N[135], [11]=N[136], [12]=N[137], [13]=N[138], [14]=N[139], [15]=N[140], [16]=N[141], [17]=N[142], [18]=N[143], [19]=N[144], [20]=N[145], [21]=N[146], [22]=N[147], [23]=N[148], [24]=N[149], [25]=N[150], [26]=N[151], [27]=N[152], [28]=N[153], [29]=N[154], [30]=N[155], [31]=N[156], [32]=N[157], [33]=N[158], [34]=N[159], [35]=N[160], [36]=N[161], [37]=N[162], [38]=N[163], [39]=N[164], [40]=N[165], [41]=N[166], [42]=N[167], [43]=N[168], [44]=N[169], [45]=N[170], [46]=N[171], [47]=N[172], [48]=N[173], [49]=N[174], [255]=N[175]}}
V[393] = {name="KIND", bits=8, labels={[0]="LIFE_SIGN", [1]="FAILED", [2]="USER_BITS", [3]="AIR_GAP_BITS", [4]="UNDECODABLE", [5]="LOOP", [6]="ALARM_ON", [7]="ALARM_OFF"}, spare={{8, 255}}}
V[394] = {name="BOOT", bits=32}
V[395] = {name="COUNT", bits=32}
V[396] = {name="PLACE", bits=8, labels={[0]="odometer reading", [1]="age"}, spare={{2, 255}}}
V[397] = {name="POSITION", bits=40, signed=true}
V[398] = {name="ERROR_MINUS", bits=40}
V[399] = {name="ERROR_PLUS", bits=40}
V[400] = {name="AGE", bits=32}
V[401] = {name="CRC", bits=32}
V[402] = {name="NID_PACKET", bits=8, spare={{1, 255}}}
V[403] = {name="L_PACKET", bits=13}
V[404] = {name="CCPU_EB_COMMAND", bits=1}
V[405] = {name="CCPU_SB_COMMAND", bits=2, labels={[0]="release", [1]="apply", [2]="apply, not protected"}, spare={{3, 3}}}
V[406] = {name="CCPU_TRACTION_CUT_OFF", bits=1}
V[407] = {name="CCPU_VIGIL_DISABLE_ORDER", bits=1}
V[408] = {name="ISOLATED", bits=1}
V[409] = {name="AUTOMATIC_DRIVING", bits=1}
V[410] = {name="BRAKE_FOR_SILENCE", bits=1}
V[411] = {name="ECHO", bits=5, labels={[0]="none"}}
V[412] = {name="POSITION", bits=40, signed=true, unit="m", step=0.001}
V[413] = {name="ERROR_MINUS", bits=40, unit="m", step=0.001}
V[414] = {name="ERROR_PLUS", bits=40, unit="m", step=0.001}
V[415] = {name="SPEED", bits=17, signed=true, unit="km/h", step=0.01}
V[416] = {name="SPEED_ERROR", bits=12, unit="km/h", step=0.01}
V[417] = {name="ACCELERATION", bits=11, signed=true, unit="m/s2", step=0.01}
V[418] = {name="PASSIVE_SHUNTING", bits=1}
V[419] = {name="NON_LEADING", bits=1}
V[420] = {name="REGENERATIVE", bits=1}
V[421] = {name="EDDY_CURRENT", bits=1}
V[422] = {name="MAGNETIC_SHOE", bits=1}
V[423] = {name="ELECTRO_PNEUMATIC", bits=1}
V[424] = {name="ADDITIONAL_BRAKES", bits=1}
V[425] = {name="TRAIN_DATA_ENTRY", bits=2, labels={[0]="not given", [1]="fixed", [2]="flexible", [3]="switchable"}}
V[426] = {name="BRAKE_PRESSURE", bits=10, unit="kPa", labels={[1023]="not available"}}
V[427] = {name="NID_PACKET", bits=8}
V[428] = {name="L_PACKET", bits=13, unit="bits"}
V[429] = {name="V_TIU_EB_STATE_FILTERED", bits=2, labels={[0]="not applied", [1]="applied", [2]="sensor failed", [3]="not available"}}
V[430] = {name="V_TIU_SB_STATE_FILTERED", bits=2, labels={[0]="not applied", [1]="applied", [2]="sensor failed", [3]="not available"}}
V[431] = {name="V_TIU_TRACTION_CUT_OFF_STATE_FILTERED", bits=2, labels={[0]="disabled", [1]="enabled", [2]="sensor failed", [3]="not available"}}
V[432] = {name="V_TIU_ISOLATION_STATE_FILTERED", bits=2, labels={[0]="isolated", [1]="not isolated", [2]="sensor failed", [3]="not available"}}
V[433] = {name="V_TIU_SLEEPING_STATE_FILTERED", bits=2, labels={[0]="go to sleeping", [1]="do not go to sleeping", [2]="sensor failed", [3]="not available"}}
V[434] = {name="V_TIU_TILTING_STATE_FILTERED", bits=2, labels={[0]="active", [1]="passive", [2]="sensor failed", [3]="not available"}}
V[435] = {name="V_TIU_DIRCONT_STATE_FILTERED", bits=3, labels={[0]="neutral", [1]="forward", [2]="backward", [6]="sensor failed", [7]="not available"}, spare={{3, 5}}}
V[436] = {name="V_TIU_DESKS_STATE_FILTERED", bits=3, labels={[0]="desk A open", [1]="desk B open", [2]="both desks open", [3]="no desk open", [6]="sensor failed", [7]="not available"}, spare={{4, 5}}}
V[437] = {name="V_TIU_INTEGRITY_STATE_FILTERED", bits=2, labels={[0]="not OK", [1]="OK", [2]="sensor failed", [3]="not available"}}
V[438] = {name="V_TIU_DRIVEREM_STATE_FILTERED", bits=2, labels={[0]="button pushed", [1]="button released", [2]="sensor failed", [3]="not available"}}
V[439] = {name="V_TIU_VIGIL_ACTION_STATE_FILTERED", bits=2, labels={[0]="driver reaction", [1]="no driver reaction", [2]="sensor failed", [3]="not available"}}
V[440] = {name="V_TIU_VIGIL_DISABLE_STATE_FILTERED", bits=2, labels={[0]="active", [1]="not active", [2]="sensor failed", [3]="not available"}}
V[441] = {name="V_TIU_COLD_MOVE_STATE_FILTERED", bits=2, labels={[0]="no movement", [1]="movement detected", [2]="sensor failed", [3]="not available"}}
V[442] = {name="V_TIU_EB_STATE", bits=2, labels={[0]="not applied", [1]="applied", [2]="sensor failed", [3]="not available"}}
V[443] = {name="V_TIU_SB_STATE", bits=2, labels={[0]="not applied", [1]="applied", [2]="sensor failed", [3]="not available"}}
V[444] = {name="V_TIU_TRACTION_CUT_OFF_STATE", bits=2, labels={[0]="disabled", [1]="enabled", [2]="sensor failed", [3]="not available"}}
V[445] = {name="V_TIU_ISOLATION_STATE", bits=2, labels={[0]="isolated", [1]="not isolated", [2]="sensor failed", [3]="not available"}}
V[446] = {name="V_TIU_SLEEPING_STATE", bits=2, labels={[0]="go to sleeping", [1]="do not go to sleeping", [2]="sensor failed", [3]="not available"}}
V[447] = {name="V_TIU_TILTING_STATE", bits=2, labels={[0]="active", [1]="passive", [2]="sensor failed", [3]="not available"}}
V[448] = {name="V_TIU_DIRCONT_STATE", bits=3, labels={[0]="neutral", [1]="forward", [2]="backward", [6]="sensor failed", [7]="not available"}, spare={{3, 5}}}
V[449] = {name="V_TIU_DESKS_STATE", bits=3, labels={[0]="desk A open", [1]="desk B open", [2]="both desks open", [3]="no desk open", [6]="sensor failed", [7]="not available"}, spare={{4, 5}}}
V[450] = {name="V_TIU_INTEGRITY_STATE", bits=2, labels={[0]="not OK", [1]="OK", [2]="sensor failed", [3]="not available"}}
V[451] = {name="V_TIU_DRIVEREM_STATE", bits=2, labels={[0]="button pushed", [1]="button released", [2]="sensor failed", [3]="not available"}}
V[452] = {name="V_TIU_VIGIL_ACTION_STATE", bits=2, labels={[0]="driver reaction", [1]="no driver reaction", [2]="sensor failed", [3]="not available"}}
V[453] = {name="V_TIU_VIGIL_DISABLE_STATE", bits=2, labels={[0]="active", [1]="not active", [2]="sensor failed", [3]="not available"}}
V[454] = {name="V_TIU_COLD_MOVE_STATE", bits=2, labels={[0]="no movement", [1]="movement detected", [2]="sensor failed", [3]="not available"}}
V[455] = {name="CIRCUIT_BREAKER_COHERENCY", bits=3, labels={[0]="closed, OK", [1]="closed, not OK", [2]="open, OK", [3]="open, not OK", [4]="failed", [5]="not available"}, spare={{6, 7}}}
V[456] = {name="PANTOGRAPH_COHERENCY", bits=3, labels={[0]="up, OK", [1]="up, not OK", [2]="down, OK", [3]="down, not OK", [4]="not available"}, spare={{5, 7}}}
V[457] = {name="V_TIU_COMMANDING_EB", bits=1, labels={[0]="no", [1]="yes"}}
V[458] = {name="V_TIU_COMMANDING_SB", bits=1, labels={[0]="no", [1]="yes"}}
V[459] = {name="V_TIU_TRACTION_STATUS", bits=3, labels={[0]="null", [1]="positive", [2]="negative", [3]="not null", [4]="failed", [5]="not available"}, spare={{6, 7}}}
N[177] = {title="Inputs from train devices", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[429], V[430], V[431], V[432], V[433], V[434], V[435], V[436], V[437], V[438], V[439], V[440], V[441], V[442], V[443], V[444], V[445], V[446], V[447], V[448], V[449], V[450], V[451], V[452], V[453], V[454], V[455], V[456], V[457], V[458], V[459]}}}}
V[460] = {name="TIU_Q_TEXTCLASS", bits=2, labels={[0]="auxiliary", [1]="important"}, spare={{2, 3}}}
V[461] = {name="TIU_Q_TEXTDISPLAY", bits=1, labels={[0]="any condition", [1]="all conditions"}}
V[462] = {name="TIU_L_TEXTDISPLAY", bits=15, labels={[32767]="no location condition"}, style="scaled", scale="Q_SCALE"}
V[463] = {name="TIU_T_TEXTDISPLAY", bits=10, unit="s", labels={[1023]="no time condition"}}
V[464] = {name="TIU_Q_TEXTCONFIRM", bits=2, labels={[0]="none", [1]="required", [2]="required, or service brake"}, spare={{3, 3}}}
V[465] = {name="TIU_L_TEXT", bits=5, unit="characters"}
N[178] = {title="Plain text message", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[460], V[461], V[462], V[463], V[464], {op="text", count=V[465], field="TIU_X_TEXT"}}}}}
V[466] = {name="TIU_Q_TEXT", bits=8, labels={[1]="Emergency brake command error", [3]="Pneumatic insertion error", [4]="Service brake command error", [5]="Service brake release error", [6]="Traction cut off error", [105]="IO1 monitoring error", [106]="IO2 monitoring error", [107]="IO3 monitoring error", [108]="IO4 monitoring error", [109]="IO5 monitoring error", [110]="IO6 monitoring error", [111]="IO7 monitoring error", [112]="IO8 monitoring error", [113]="IO9 monitoring error", [114]="IO10 monitoring error", [115]="IO11 monitoring error", [116]="IO12 monitoring error", [117]="IO13 monitoring error", [118]="IO14 monitoring error", [119]="IO15 monitoring error", [120]="IO16 monitoring error", [121]="IO17 monitoring error", [122]="IO18 monitoring error", [123]="IO19 monitoring error", [124]="IO20 monitoring error", [125]="IO21 monitoring error", [126]="IO22 monitoring error", [127]="IO23 monitoring error", [128]="IO24 monitoring error", [129]="IO25 monitoring error", [130]="IO26 monitoring error", [131]="IO27 monitoring error", [132]="IO28 monitoring error", [133]="IO29 monitoring error", [134]="IO30 monitoring error", [135]="IO31 monitoring error", [139]="Pantograph action not OK for the track condition", [140]="Circuit breaker action not OK for the track condition", [141]="Traction cut off action not OK for the track condition"}}
N[179] = {title="Fixed text message", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[460], V[461], V[462], V[463], V[464], V[466]}}}}
V[467] = {name="TIU_MODEL_BEGIN_BRAKE", bits=8, unit="s", step=0.1}
V[468] = {name="TIU_MODEL_FULL_BRAKE", bits=11, unit="s", step=0.1, spare={{1201, 2047}}}
V[469] = {name="N_ITER", bits=5, spare={{6, 31}}}
V[470] = {name="TIU_MODEL_SPEED", bits=8, unit="km/h", step=5, spare={{121, 255}}}
V[471] = {name="TIU_MODEL_DECELER", bits=8, unit="m/s\194\178", step=0.01}
V[472] = {name="TIU_CUT_TRACT_DELAY", bits=8, unit="s", step=0.1}
V[473] = {name="TIU_TRAIN_MAX_ACC", bits=10, unit="m/s\194\178", step=0.01}
V[474] = {name="TIU_ACC_COEF_SB_UNUSED", bits=7, step=0.01, spare={{101, 127}}}
V[475] = {name="TIU_ACC_COEF_SB_USED", bits=7, step=0.01, spare={{101, 127}}}
V[476] = {name="Q_SB_MODEL_PRESENT", bits=1, labels={[0]="no service brake model", [1]="service brake model follows"}}
V[477] = {name="TIU_MIN_ROT_MASS_PERCENT", bits=8, unit="%", step=0.1}
V[478] = {name="TIU_NOM_ROT_MASS_PERCENT", bits=8, unit="%", step=0.1}
V[479] = {name="TIU_MAX_ROT_MASS_PERCENT", bits=8, unit="%", step=0.1}
V[480] = {name="TIU_T_W", bits=13, unit="s", step=0.1, spare={{6001, 8191}}}
V[481] = {name="TIU_T_P", bits=13, unit="s", step=0.1, spare={{6001, 8191}}}
V[482] = {name="TIU_T_I_P", bits=13, unit="s", step=0.1, spare={{6001, 8191}}}
V[483] = {name="TIU_T_RSMA", bits=13, unit="s", step=0.1, spare={{6001, 8191}}}
N[180] = {title="Brake models", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, {op="group", body={V[467], V[468], {op="loop", key="point", count=V[469], first=false, body={V[470], V[471]}}}}, V[472], V[473], V[474], V[475], V[476], {op="when", key="Q_SB_MODEL_PRESENT", values={{1, 1}}, body={{op="group", body={V[467], V[468], {op="loop", key="point", count=V[469], first=false, body={V[470], V[471]}}}}}}, V[477], V[478], V[479], V[480], V[481], V[482], V[483]}}}}
V[484] = {name="TIU_EB_TESTS_ON_DEMAND_RESULT", bits=3, labels={[0]="not OK on both valves", [1]="not OK on EV1", [2]="not OK on EV2", [3]="OK", [4]="aborted", [5]="irrelevant"}, spare={{6, 7}}}
V[485] = {name="TIU_SAFETYFAIL_DETECT", bits=2, labels={[0]="no safety failure", [1]="safety failure", [2]="irrelevant"}, spare={{3, 3}}}
N[181] = {title="Test and failure detection", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[484], V[485]}}}}
V[486] = {name="NID_STM", bits=8}
V[487] = {name="NID_STMSPECIFICSTATE", bits=3, labels={[0]="connected", [1]="disconnected", [2]="disconnected for now", [3]="connected again", [4]="failure requested"}, spare={{5, 7}}}
N[182] = {title="STMs specific behaviour", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, {op="loop", key="STM", count=V[324], first=false, body={V[486], V[487]}}}}}}
V[488] = {name="Q_SET_TARGET_SPEED", bits=1, labels={[0]="no set speed", [1]="set speed follows"}}
V[489] = {name="SET_TARGET_SPEED", bits=16, unit="km/h", spare={{601, 65535}}}
N[183] = {title="Specific from MVB", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[488], {op="when", key="Q_SET_TARGET_SPEED", values={{1, 1}}, body={V[489]}}}}}}
V[490] = {name="N_ITER_EVENT", bits=5}
V[491] = {name="TIU_MAINTENANCE_EVENT_ID", bits=8, labels={[0]="EB: bowl", [1]="SB: STM command", [2]="EB: STM command", [3]="EB: bad pneumatic insertion", [4]="EB: protects the SB", [5]="EB: EB failure", [6]="SB: failed port", [7]="EB: failed port", [8]="SB: Hamming error", [9]="EB: Hamming error", [10]="SB: monitoring result", [11]="EB: monitoring result"}, spare={{12, 255}}}
N[184] = {title="Diagnostic", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, {op="loop", key="event", count=V[490], first=false, body={V[491]}}}}}}
V[492] = {name="CCPU_LEVEL", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2", [4]="level 3"}, spare={{5, 7}}}
V[493] = {name="LEVEL_CHANGE_ORIGIN", bits=2, labels={[0]="for the driver", [1]="for trackside", [2]="for both"}, spare={{3, 3}}}
N[185] = {title="Inhibition Level", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, {op="loop", key="level", count=V[324], first=false, body={V[492], {op="when", key="CCPU_LEVEL", values={{1, 1}}, body={V[107]}}, V[493]}}}}}}
N[186] = {title="National system isolation", body={{op="sized", body={V[427], {op="length", var=V[403], per=1}, {op="loop", key="systems", count=V[324], first=false, body={V[107]}}}}}}
V[494] = {name="Q_GIVEN", bits=1}
V[495] = {name="NID_OPERATIONAL", bits=32}
N[187] = {title="Train running number", body={{op="sized", body={V[427], {op="length", var=V[403], per=1}, V[494], {op="when", key="Q_GIVEN", values={{1, 1}}, body={V[495]}}}}}}
V[496] = {name="L_TRAIN", bits=12}
V[497] = {name="V_MAXTRAIN", bits=7}
V[498] = {name="M_BRAKE_PERCENTAGE", bits=8}
V[499] = {name="M_BRAKE_POSITION", bits=2, labels={[0]="passenger_P", [1]="freight_P", [2]="freight_G"}, spare={{3, 3}}}
V[500] = {name="M_CANT_DEFICIENCY", bits=9}
V[501] = {name="M_AXLELOADCAT", bits=4, labels={[0]="A", [1]="HS17", [2]="B1", [3]="B2", [4]="C2", [5]="C3", [6]="C4", [7]="D2", [8]="D3", [9]="D4", [10]="D4XL", [11]="E4", [12]="E5"}, spare={{13, 15}}}
V[502] = {name="M_GAUGE", bits=3, labels={[0]="G1", [1]="GA", [2]="GB", [3]="GC", [4]="out_of_GC"}, spare={{5, 7}}}
V[503] = {name="M_AIRTIGHT", bits=1}
V[504] = {name="N_AXLE", bits=10}
V[505] = {name="M_VOLTAGE", bits=4}
N[188] = {title="Train data", body={{op="sized", body={V[427], {op="length", var=V[403], per=1}, V[494], {op="when", key="Q_GIVEN", values={{1, 1}}, body={V[496], V[497], V[498], V[499], V[500], V[501], V[502], V[503], V[504], {op="loop", key="systems", count=V[324], first=false, body={V[505], V[326]}}}}}}}}
V[506] = {name="Q_SCALE", bits=2}
V[507] = {name="D_CURRENT", bits=16, signed=true}
V[508] = {name="M_CURRENT", bits=10}
N[189] = {title="Allowed current", body={{op="sized", body={V[427], {op="length", var=V[403], per=1}, V[506], V[507], V[508]}}}}
V[509] = {name="M_PLATFORM", bits=4}
N[190] = {title="Platform height", body={{op="sized", body={V[427], {op="length", var=V[403], per=1}, V[509]}}}}
V[510] = {name="L_CONSIST_SIDE_A_NOM", bits=12, unit="m"}
V[511] = {name="L_CONSIST_SIDE_A_MIN", bits=12, unit="m"}
V[512] = {name="L_CONSIST_SIDE_A_MAX", bits=12, unit="m"}
V[513] = {name="L_CONSIST_SIDE_B_NOM", bits=12, unit="m"}
V[514] = {name="L_CONSIST_SIDE_B_MIN", bits=12, unit="m"}
V[515] = {name="L_CONSIST_SIDE_B_MAX", bits=12, unit="m"}
N[191] = {title="Overall consist length", body={{op="sized", body={V[427], {op="length", var=V[403], per=1}, V[494], {op="when", key="Q_GIVEN", values={{1, 1}}, body={V[510], V[511], V[512], V[513], V[514], V[515]}}}}}}
V[516] = {name="M_REMOTE_SHUNTING", bits=1, labels={[0]="not permitted", [1]="permitted"}}
V[517] = {name="M_SM_DIRECTION", bits=2, labels={[0]="not in SM", [1]="forward", [2]="backward"}, spare={{3, 3}}}
N[192] = {title="Remote shunting and Supervised Manoeuvre", body={{op="sized", body={V[427], {op="length", var=V[403], per=1}, V[516], V[517]}}}}
V[518] = {name="Q_DIR", bits=2}
N[193] = {title="unknown, of a higher version", body={{op="sized", body={V[427], V[518], {op="length", var=V[428], per=1}, {op="data", field="DATA", unit=1}}}}}
N[194] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[0]=N[177], [1]=N[178], [2]=N[179], [3]=N[180], [6]=N[181], [7]=N[182], [8]=N[183], [12]=N[184], [13]=N[185], [200]=N[186], [201]=N[187], [202]=N[188], [203]=N[189], [204]=N[190], [205]=N[191], [206]=N[192]}}
V[519] = {name="CCPU_EB_COMMAND", bits=1, labels={[0]="do not apply", [1]="apply"}}
V[520] = {name="CCPU_SB_COMMAND", bits=2, labels={[0]="do not apply", [1]="apply", [2]="apply, not protected"}, spare={{3, 3}}}
V[521] = {name="CCPU_TRACTION_CUT_OFF", bits=1, labels={[0]="release", [1]="cut off"}}
V[522] = {name="CCPU_VIGIL_DISABLE_ORDER", bits=1, labels={[0]="do not disable", [1]="disable"}}
N[195] = {title="Cyclic Commands", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[519], V[520], V[521], V[522]}}}}
V[523] = {name="CCPU_NID_C", bits=10}
V[524] = {name="CCPU_NID_BG", bits=14}
V[525] = {name="Q_LINK", bits=1, labels={[0]="unlinked", [1]="linked"}}
V[526] = {name="Q_TRACKINIT", bits=1, labels={[0]="profile follows", [1]="initial state resumes"}}
V[527] = {name="D_TRACKINIT", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[528] = {name="D_TRACKCOND", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[529] = {name="L_TRACKCOND", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[530] = {name="M_TRACKCOND", bits=4, labels={[0]="non stopping area", [1]="tunnel stopping area", [2]="sound horn", [3]="lower pantograph", [4]="radio hole", [5]="air tightness", [6]="no regenerative brake", [7]="no eddy current service brake", [8]="no magnetic shoe brake", [9]="main power switch off", [10]="no eddy current emergency brake"}, spare={{11, 15}}}
V[531] = {name="D_TRACKCOND", bits=15, style="scaled", scale="Q_SCALE"}
N[196] = {title="Track Conditions", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[523], V[524], V[525], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[527]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={V[528], V[529], V[530], {op="loop", key="further", count=V[324], first=false, body={V[531], V[529], V[530]}}}}}}}}
V[532] = {name="Q_LOCATION_PRESENT", bits=1, labels={[0]="no location", [1]="location follows"}}
V[533] = {name="CCPU_L_MAX_SAFE_FRONT_END", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[534] = {name="CCPU_L_MIN_SAFE_FRONT_END", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[535] = {name="CCPU_L_ESTIMATED_FRONT_END", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[536] = {name="CCPU_L_MIN_SAFE_REAR_END", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[537] = {name="CCPU_NO_MOTION", bits=2, labels={[0]="motion", [1]="no motion", [2]="unknown"}, spare={{3, 3}}}
V[538] = {name="CCPU_TRAIN_MOVEMENT", bits=2, labels={[0]="backward", [1]="forward", [2]="unknown"}, spare={{3, 3}}}
V[539] = {name="CCPU_V_TRAIN_NOMINAL", bits=15, unit="m/s", step=0.01}
V[540] = {name="CCPU_A_TRAIN_NOMINAL", bits=11, signed=true, unit="m/s\194\178", step=0.01}
V[541] = {name="CCPU_D_TRAIN_NOMINAL", bits=32, signed=true, unit="m", step=0.01}
N[197] = {title="Odometric data", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[532], {op="when", key="Q_LOCATION_PRESENT", values={{1, 1}}, body={V[277], V[523], V[524], V[533], V[534], V[535], V[536]}}, V[537], V[538], V[539], V[540], V[541]}}}}
V[542] = {name="CCPU_MODE", bits=4, labels={[0]="FS", [1]="OS", [2]="SR", [3]="SH", [4]="UN", [5]="SL", [6]="SB", [7]="TR", [8]="PT", [9]="SF", [10]="IS", [11]="NL", [12]="LS", [13]="SN", [14]="RV", [15]="PS"}}
N[198] = {title="Other information", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[542], V[492], {op="when", key="CCPU_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
V[543] = {name="CCPU_DECELERATION_CLASS_ID", bits=8}
V[544] = {name="CCPU_BRAKE_DELAY_CLASS_ID", bits=8}
N[199] = {title="Train type", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[543], V[544]}}}}
V[545] = {name="D_TRACTION_MAX", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[546] = {name="D_TRACTION_MIN", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
N[200] = {title="Track Condition Change of traction power", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[523], V[524], V[525], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[527]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={V[545], V[546], V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}}}}}
V[547] = {name="CCPU_NID_C_OLD", bits=10}
V[548] = {name="CCPU_NID_BG_OLD", bits=14}
V[549] = {name="CCPU_NID_C_NEW", bits=10}
V[550] = {name="CCPU_NID_BG_NEW", bits=14}
V[551] = {name="CCPU_D_OLD_TO_NEW_LINKED_ESTI", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[552] = {name="CCPU_D_OLD_TO_NEW_LINKED_MIN", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[553] = {name="CCPU_D_OLD_TO_NEW_LINKED_MAX", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[554] = {name="CCPU_D_OLD_TO_NEW_NOT_LINKED_ESTI", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[555] = {name="CCPU_D_OLD_TO_NEW_NOT_LINKED_MIN", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[556] = {name="CCPU_D_OLD_TO_NEW_NOT_LINKED_MAX", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
N[201] = {title="Location reference update", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[547], V[548], V[549], V[550], V[551], V[552], V[553], V[554], V[555], V[556]}}}}
V[557] = {name="CCPU_START_EB_TESTS_ON_DEMAND", bits=2, labels={[0]="no test", [1]="start the EB tests", [2]="start the SB tests"}, spare={{3, 3}}}
V[558] = {name="CCPU_VIGIL_RESET_ORDER", bits=1, labels={[0]="do not reset", [1]="reset"}}
V[559] = {name="CCPU_SB_MONITORING_STATE", bits=1, labels={[0]="not relevant", [1]="failed"}}
N[202] = {title="Sporadic commands", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[557], V[558], V[559]}}}}
V[560] = {name="NID_STMSTATE", bits=4, labels={[0]="no order", [1]="PO", [2]="CO", [3]="DE", [4]="U-CS", [5]="C-CS", [6]="HS", [7]="DA", [8]="FA", [9]="DA for test"}, spare={{10, 15}}}
V[561] = {name="NID_STMSTATEORDER", bits=4, labels={[0]="no order", [1]="PO", [2]="CO", [3]="DE", [4]="U-CS", [5]="C-CS", [6]="HS", [7]="DA", [8]="FA", [9]="DA for test"}, spare={{10, 15}}}
N[203] = {title="STMs states", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, {op="loop", key="STM", count=V[324], first=false, body={V[486], V[560], V[561]}}}}}}
V[562] = {name="CCPU_CORE_INHIBITION", bits=1, labels={[0]="do not inhibit", [1]="inhibit"}}
V[563] = {name="CCPU_NID_OPERATIONAL", bits=32, labels={[4294967295]="unknown"}, style="digits"}
V[564] = {name="CCPU_RUNNING_DIRECTION_CHANGE_FOR_DATA", bits=1, labels={[0]="no", [1]="yes"}}
V[565] = {name="CCPU_TRAIN_LENGTH", bits=12, unit="m", labels={[4095]="unknown"}}
N[204] = {title="Train information", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[562], V[563], V[564], V[565]}}}}
V[566] = {name="D_DOORS_SECTION_START", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[567] = {name="D_DOORS_SECTION_END", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[568] = {name="CCPU_M_SIDE_DOOR", bits=2, labels={[0]="left", [1]="right", [2]="both sides"}, spare={{3, 3}}}
N[205] = {title="Doors control section", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[523], V[524], V[525], V[566], V[567], V[568]}}}}
V[569] = {name="TRACK_DESC_DELETION_LOCATION_ESTI", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[570] = {name="TRACK_DESC_DELETION_LOCATION_MIN", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[571] = {name="TRACK_DESC_DELETION_LOCATION_MAX", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
N[206] = {title="Track description deletion information", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[523], V[524], V[569], V[570], V[571]}}}}
V[572] = {name="N_GRADIENTS", bits=6, spare={{51, 63}}}
V[573] = {name="D_GRADIENT", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
V[574] = {name="G_GRADIENT", bits=9, signed=true, unit="\226\128\176"}
N[207] = {title="Gradients", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[523], V[524], {op="loop", key="gradient", count=V[572], first=false, body={V[573], V[574]}}}}}}
N[208] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[0]=N[195], [1]=N[196], [2]=N[197], [3]=N[198], [4]=N[199], [5]=N[200], [6]=N[201], [7]=N[202], [8]=N[203], [9]=N[204], [10]=N[205], [11]=N[206], [14]=N[207], [200]=N[186], [201]=N[187], [202]=N[188], [203]=N[189], [204]=N[190], [205]=N[191], [206]=N[192]}}
V[575] = {name="COUNTER", bits=8}
V[576] = {name="CRC", bits=16}
V[577] = {name="LENGTH", bits=16, unit="bytes"}
V[578] = {name="VERSION", bits=8}
V[579] = {name="APPLICATION", bits=8, labels={[16]="ATP level 2", [17]="ATP level 1"}}
V[580] = {name="SEQUENCE", bits=16}
V[581] = {name="NORMAL_LINK", bits=8}
V[582] = {name="PACKET_TYPE", bits=8, labels={[1]="AU1", [2]="AU2", [3]="DT", [4]="DI"}, spare={{0, 0}, {5, 255}}}
V[583] = {name="CHECKSUM", bits=16}
V[584] = {name="CALLING_TYPE", bits=8, labels={[0]="RIU", [1]="RBC", [2]="engine"}}
V[585] = {name="CALLING_ID", bits=24}
V[586] = {name="CALLED_TYPE", bits=8, labels={[0]="RIU", [1]="RBC", [2]="engine"}}
V[587] = {name="CALLED_ID", bits=24}
V[588] = {name="CLASS", bits=8, labels={[3]="D"}}
V[589] = {name="ETY", bits=3}
V[590] = {name="MTI", bits=4, labels={[1]="AU1", [2]="AU2", [3]="AU3", [5]="DT", [8]="DI", [9]="AR"}, spare={{0, 0}, {4, 4}, {6, 7}, {10, 15}}}
V[591] = {name="DF", bits=1, labels={[0]="from the caller", [1]="from the responder"}}
V[592] = {name="ETCS_ID", bits=24}
V[593] = {name="SAFETY_FEATURE", bits=8}
V[594] = {name="RANDOM", bits=64}
V[595] = {name="MAC", bits=64}
V[596] = {name="REASON", bits=8, labels={[0]="normal release", [1]="no transport service", [3]="a key or parameter is missing or invalid", [4]="invalid MAC", [5]="failure in sequence integrity", [6]="failure in the direction flag", [7]="time-out at connection establishment", [8]="invalid SaPDU field", [9]="failure in the sequence of the set-up", [10]="SaPDU length error"}}
V[597] = {name="SUB_REASON", bits=8}
V[598] = {name="L_MESSAGE", bits=10, unit="bytes"}
V[599] = {name="T_TRAIN", bits=32, unit="s", step=0.01, labels={[4294967295]="unknown"}}
V[600] = {name="M_ACK", bits=1, labels={[0]="no acknowledgement", [1]="acknowledgement required"}}
V[601] = {name="D_SR", bits=15, labels={[32767]="infinite"}, style="scaled", scale="Q_SCALE"}
V[602] = {name="Q_DIR", bits=2, labels={[0]="reverse", [1]="nominal", [2]="both directions"}, spare={{3, 3}}}
V[603] = {name="D_VALIDNV", bits=15, style="scaled", scale="Q_SCALE"}
V[604] = {name="V_NVSHUNT", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[605] = {name="V_NVSTFF", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[606] = {name="V_NVONSIGHT", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[607] = {name="V_NVUNFIT", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[608] = {name="V_NVREL", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[609] = {name="D_NVROLL", bits=15, labels={[32767]="infinite"}, style="scaled", scale="Q_SCALE"}
V[610] = {name="Q_NVSRBKTRG", bits=1, key="Q_NVSBTSMPERM", labels={[0]="no", [1]="yes"}}
V[611] = {name="Q_NVEMRRLS", bits=1, labels={[0]="release at standstill", [1]="release below the permitted speed"}}
V[612] = {name="V_NVALLOWOVTRP", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[613] = {name="V_NVSUPOVTRP", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[614] = {name="D_NVOVTRP", bits=15, style="scaled", scale="Q_SCALE"}
V[615] = {name="T_NVOVTRP", bits=8, unit="s"}
V[616] = {name="D_NVPOTRP", bits=15, style="scaled", scale="Q_SCALE"}
V[617] = {name="M_NVCONTACT", bits=2, labels={[0]="train trip", [1]="service brake", [2]="no reaction"}, spare={{3, 3}}}
V[618] = {name="T_NVCONTACT", bits=8, unit="s", labels={[255]="infinite"}}
V[619] = {name="M_NVDERUN", bits=1, labels={[0]="no", [1]="yes"}}
V[620] = {name="D_NVSTFF", bits=15, labels={[32767]="infinite"}, style="scaled", scale="Q_SCALE"}
V[621] = {name="Q_NVDRIVER_ADHES", bits=1, labels={[0]="not allowed", [1]="allowed"}}
N[209] = {title="National Values", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[603], {op="loop", key="country", count=V[324], first=false, body={V[329]}}, V[604], V[605], V[606], V[607], V[608], V[609], V[610], V[611], V[612], V[613], V[614], V[615], V[616], V[617], V[618], V[619], V[620], V[621]}}}}
V[622] = {name="D_LINK", bits=15, style="scaled", scale="Q_SCALE"}
V[623] = {name="Q_NEWCOUNTRY", bits=1, labels={[0]="same country", [1]="new country"}}
V[624] = {name="NID_BG", bits=14, labels={[16383]="unknown"}}
V[625] = {name="Q_LINKORIENTATION", bits=1, labels={[0]="passed in reverse", [1]="passed in nominal"}}
V[626] = {name="Q_LINKREACTION", bits=2, labels={[0]="train trip", [1]="service brake", [2]="no reaction"}, spare={{3, 3}}}
V[627] = {name="Q_LOCACC", bits=6, unit="m"}
N[210] = {title="Linking", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="group", count=V[324], first=true, body={V[622], V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624], V[625], V[626], V[627]}}}}}}
V[628] = {name="V_MAIN", bits=7, unit="km/h", step=5, labels={[0]="trip order"}, spare={{121, 127}}}
V[629] = {name="V_LOA", bits=7, key="V_EMA", unit="km/h", step=5, spare={{121, 127}}}
V[630] = {name="T_LOA", bits=10, key="T_EMA", unit="s", labels={[1023]="infinite"}}
V[631] = {name="L_SECTION", bits=15, style="scaled", scale="Q_SCALE"}
V[632] = {name="Q_SECTIONTIMER", bits=1, labels={[0]="no section timer", [1]="section timer follows"}}
V[633] = {name="T_SECTIONTIMER", bits=10, unit="s", labels={[1023]="infinite"}}
V[634] = {name="D_SECTIONTIMERSTOPLOC", bits=15, style="scaled", scale="Q_SCALE"}
V[635] = {name="L_ENDSECTION", bits=15, style="scaled", scale="Q_SCALE"}
V[636] = {name="Q_ENDTIMER", bits=1, labels={[0]="no End Section timer", [1]="End Section timer follows"}}
V[637] = {name="T_ENDTIMER", bits=10, unit="s", labels={[1023]="infinite"}}
V[638] = {name="D_ENDTIMERSTARTLOC", bits=15, style="scaled", scale="Q_SCALE"}
V[639] = {name="Q_DANGERPOINT", bits=1, labels={[0]="no danger point", [1]="danger point follows"}}
V[640] = {name="D_DP", bits=15, style="scaled", scale="Q_SCALE"}
V[641] = {name="V_RELEASEDP", bits=7, unit="km/h", step=5, labels={[126]="calculated on-board", [127]="national value"}, spare={{121, 125}}}
V[642] = {name="Q_OVERLAP", bits=1, labels={[0]="no overlap", [1]="overlap follows"}}
V[643] = {name="D_STARTOL", bits=15, style="scaled", scale="Q_SCALE"}
V[644] = {name="T_OL", bits=10, unit="s", labels={[1023]="infinite"}}
V[645] = {name="D_OL", bits=15, style="scaled", scale="Q_SCALE"}
V[646] = {name="V_RELEASEOL", bits=7, unit="km/h", step=5, labels={[126]="calculated on-board", [127]="national value"}, spare={{121, 125}}}
N[211] = {title="Level 1 Movement Authority", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[628], V[629], V[630], {op="loop", key="section", count=V[324], first=false, body={V[631], V[632], {op="when", key="Q_SECTIONTIMER", values={{1, 1}}, body={V[633], V[634]}}}}, V[635], V[632], {op="when", key="Q_SECTIONTIMER", values={{1, 1}}, body={V[633], V[634]}}, V[636], {op="when", key="Q_ENDTIMER", values={{1, 1}}, body={V[637], V[638]}}, V[639], {op="when", key="Q_DANGERPOINT", values={{1, 1}}, body={V[640], V[641]}}, V[642], {op="when", key="Q_OVERLAP", values={{1, 1}}, body={V[643], V[644], V[645], V[646]}}}}}}
N[212] = {title="Level 2 Movement Authority", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[629], V[630], {op="loop", key="section", count=V[324], first=false, body={V[631], V[632], {op="when", key="Q_SECTIONTIMER", values={{1, 1}}, body={V[633], V[634]}}}}, V[635], V[632], {op="when", key="Q_SECTIONTIMER", values={{1, 1}}, body={V[633], V[634]}}, V[636], {op="when", key="Q_ENDTIMER", values={{1, 1}}, body={V[637], V[638]}}, V[639], {op="when", key="Q_DANGERPOINT", values={{1, 1}}, body={V[640], V[641]}}, V[642], {op="when", key="Q_OVERLAP", values={{1, 1}}, body={V[643], V[644], V[645], V[646]}}}}}}
N[213] = {title="Repositioning Information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[631]}}}}
V[647] = {name="D_GRADIENT", bits=15, style="scaled", scale="Q_SCALE"}
V[648] = {name="Q_GDIR", bits=1, labels={[0]="downhill", [1]="uphill"}}
V[649] = {name="G_A", bits=8, unit="\226\128\176", labels={[255]="end of profile"}}
N[214] = {title="Gradient Profile", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="step", count=V[324], first=true, body={V[647], V[648], V[649]}}}}}}
V[650] = {name="D_STATIC", bits=15, style="scaled", scale="Q_SCALE"}
V[651] = {name="V_STATIC", bits=7, unit="km/h", step=5, labels={[127]="end of profile"}, spare={{121, 126}}}
V[652] = {name="Q_FRONT", bits=1, labels={[0]="train length delay", [1]="no train length delay"}}
V[653] = {name="NC_DIFF", bits=4, labels={[0]="cant deficiency 275 mm", [1]="cant deficiency 80 mm", [2]="cant deficiency 100 mm", [3]="cant deficiency 130 mm", [4]="cant deficiency 150 mm", [5]="cant deficiency 165 mm", [6]="cant deficiency 180 mm", [7]="cant deficiency 225 mm", [8]="cant deficiency 300 mm", [9]="freight train in P", [10]="freight train in G", [11]="passenger train", [12]="cant deficiency 245 mm", [13]="cant deficiency 210 mm"}, spare={{14, 15}}}
V[654] = {name="V_DIFF", bits=7, unit="km/h", step=5, spare={{121, 127}}}
N[215] = {title="International Static Speed Profile", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="step", count=V[324], first=true, body={V[650], V[651], V[652], {op="loop", key="category", count=V[324], first=false, body={V[653], V[654]}}}}}}}}
V[655] = {name="D_TRACTION", bits=15, style="scaled", scale="Q_SCALE"}
V[656] = {name="M_TRACTION", bits=8, labels={[0]="not fitted", [1]="DC 3 kV", [2]="AC 25 kV 50 Hz", [3]="AC 25 kV 50 Hz", [5]="DC 1.5 kV", [6]="DC 1.5 kV", [7]="AC 25 kV 50 Hz", [8]="AC 25 kV 50 Hz", [11]="AC 15 kV 16.7 Hz", [12]="AC 15 kV 16.7 Hz", [13]="AC 15 kV 16.7 Hz", [15]="AC 15 kV 16.7 Hz", [26]="AC 25 kV 50 Hz", [31]="AC 25 kV 50 Hz", [32]="DC 3 kV", [33]="DC 3 kV", [34]="AC 25 kV 50 Hz", [41]="AC 15 kV 16.7 Hz", [42]="AC 15 kV 16.7 Hz", [43]="AC 15 kV 16.7 Hz", [44]="AC 15 kV 16.7 Hz", [45]="AC 15 kV 16.7 Hz", [46]="AC 15 kV 16.7 Hz"}}
N[216] = {title="Track Condition Change of traction system", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[655], V[656]}}}}
V[657] = {name="D_LEVELTR", bits=15, labels={[32767]="now"}, style="scaled", scale="Q_SCALE"}
V[658] = {name="M_LEVELTR", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2", [4]="level 2 (former level 3)"}, spare={{5, 7}}}
V[659] = {name="L_ACKLEVELTR", bits=15, style="scaled", scale="Q_SCALE"}
N[217] = {title="Level Transition Order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[657], {op="loop", key="level", count=V[324], first=true, body={V[658], {op="when", key="M_LEVELTR", values={{1, 1}}, body={V[107]}}, V[659]}}}}}}
V[660] = {name="Q_RBC", bits=1, labels={[0]="terminate", [1]="establish"}}
V[661] = {name="Q_SLEEPSESSION", bits=1, labels={[0]="ignore if sleeping", [1]="execute if sleeping"}}
N[218] = {title="Session Management", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[660], V[329], V[331], V[351], V[661]}}}}
V[662] = {name="NID_XUSER", bits=9, labels={[102]="national system"}}
N[219] = {title="Data for applications outside ETCS", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[662], {op="data", field="DATA", unit=1}}}}}
N[220] = {title="Radio Network registration", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[391]}}}}
N[221] = {title="Conditional Level Transition Order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, {op="loop", key="level", count=V[324], first=true, body={V[658], {op="when", key="M_LEVELTR", values={{1, 1}}, body={V[107]}}}}}}}}
N[222] = {title="List of Balise Groups for SH Area", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, {op="loop", key="group", count=V[324], first=false, body={V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624]}}}}}}
V[663] = {name="D_AXLELOAD", bits=15, style="scaled", scale="Q_SCALE"}
V[664] = {name="L_AXLELOAD", bits=15, style="scaled", scale="Q_SCALE"}
V[665] = {name="M_AXLELOAD", bits=7, unit="t", step=0.5, labels={[126]="above 40 t"}, spare={{81, 125}, {127, 127}}}
V[666] = {name="V_AXLELOAD", bits=7, unit="km/h", step=5, spare={{121, 127}}}
N[223] = {title="Axle Load Speed Profile", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[663], V[664], V[652], {op="loop", key="category", count=V[324], first=false, body={V[665], V[666]}}}}}}}}}}
V[667] = {name="T_MAR", bits=8, unit="s", labels={[255]="no request"}}
V[668] = {name="T_TIMEOUTRQST", bits=10, unit="s", labels={[1023]="no request"}}
V[669] = {name="T_CYCRQST", bits=8, unit="s", labels={[255]="no repetition"}}
N[224] = {title="Movement Authority Request Parameters", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[667], V[668], V[669]}}}}
V[670] = {name="T_CYCLOC", bits=8, unit="s", labels={[255]="infinite"}}
V[671] = {name="D_CYCLOC", bits=15, labels={[32767]="no cyclic report"}, style="scaled", scale="Q_SCALE"}
V[672] = {name="M_LOC", bits=3, labels={[0]="now", [1]="at every balise group", [2]="not at balise groups"}, spare={{3, 7}}}
V[673] = {name="D_LOC", bits=15, style="scaled", scale="Q_SCALE"}
V[674] = {name="Q_LGTLOC", bits=1, labels={[0]="min safe rear end", [1]="max safe front end"}}
N[225] = {title="Position Report Parameters", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[670], V[671], V[672], {op="loop", key="location", count=V[324], first=false, body={V[673], V[674]}}}}}}
N[226] = {title="List of Balise Groups in SR Authority", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, {op="loop", key="group", count=V[324], first=false, body={V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624]}}}}}}
V[675] = {name="NID_TSR", bits=8, labels={[255]="non-revocable"}}
V[676] = {name="D_TSR", bits=15, style="scaled", scale="Q_SCALE"}
V[677] = {name="L_TSR", bits=15, style="scaled", scale="Q_SCALE"}
V[678] = {name="V_TSR", bits=7, unit="km/h", step=5, spare={{121, 127}}}
N[227] = {title="Temporary Speed Restriction", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[675], V[676], V[677], V[652], V[678]}}}}
N[228] = {title="Temporary Speed Restriction Revocation", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[675]}}}}
V[679] = {name="L_TRACKCOND", bits=15, style="scaled", scale="Q_SCALE"}
N[229] = {title="Track Condition Big Metal Masses", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="element", count=V[324], first=true, body={V[531], V[679]}}}}}}
V[680] = {name="D_TRACKINIT", bits=15, style="scaled", scale="Q_SCALE"}
V[681] = {name="M_TRACKCOND", bits=4, labels={[0]="non stopping, tunnel", [1]="non stopping, bridge", [2]="non stopping", [3]="lower pantograph", [4]="radio hole", [5]="air tightness", [6]="no regenerative brake", [7]="no eddy current service brake", [8]="no magnetic shoe brake", [9]="main power switch off"}, spare={{10, 15}}}
N[230] = {title="Track Condition", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[531], V[679], V[681]}}}}}}}}
V[682] = {name="D_SUITABILITY", bits=15, style="scaled", scale="Q_SCALE"}
V[683] = {name="Q_SUITABILITY", bits=2, labels={[1]="axle load", [2]="traction system"}, spare={{0, 0}, {3, 3}}}
N[231] = {title="Route Suitability Data", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[682], V[683], {op="when", key="Q_SUITABILITY", values={{0, 0}}, body={}}, {op="when", key="Q_SUITABILITY", values={{1, 1}}, body={V[665]}}, {op="when", key="Q_SUITABILITY", values={{2, 2}}, body={V[656]}}}}}}}}}}
V[684] = {name="D_ADHESION", bits=15, style="scaled", scale="Q_SCALE"}
V[685] = {name="L_ADHESION", bits=15, style="scaled", scale="Q_SCALE"}
V[686] = {name="M_ADHESION", bits=1, labels={[0]="slippery rail", [1]="non slippery rail"}}
N[232] = {title="Adhesion Factor", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[684], V[685], V[686]}}}}
V[687] = {name="Q_TEXTDISPLAY", bits=1, labels={[0]="any condition", [1]="all conditions"}}
V[688] = {name="D_TEXTDISPLAY", bits=15, labels={[32767]="no location condition"}, style="scaled", scale="Q_SCALE"}
V[689] = {name="M_MODETEXTDISPLAY", bits=4, labels={[0]="FS", [1]="OS", [2]="SR", [4]="UN", [6]="SB", [7]="TR", [8]="PT", [14]="RV", [15]="no mode condition"}, spare={{3, 3}, {5, 5}, {9, 13}}}
V[690] = {name="M_LEVELTEXTDISPLAY", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2", [4]="level 2 (former level 3)", [5]="no level condition"}, spare={{6, 7}}}
V[691] = {name="L_TEXTDISPLAY", bits=15, labels={[32767]="no location condition"}, style="scaled", scale="Q_SCALE"}
V[692] = {name="T_TEXTDISPLAY", bits=10, unit="s", labels={[1023]="no time condition"}}
V[693] = {name="Q_TEXTCONFIRM", bits=2, labels={[0]="none", [1]="required", [2]="required, or service brake"}, spare={{3, 3}}}
N[233] = {title="Plain text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[689], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[689], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[693], {op="text", count=V[338], field="X_TEXT"}}}}}
N[234] = {title="Fixed text, which is ignored", body={{op="sized", body={V[427], V[518], {op="length", var=V[428], per=1}, {op="data", field="DATA", unit=1}}}}}
V[694] = {name="D_POSOFF", bits=15, style="scaled", scale="Q_SCALE"}
V[695] = {name="Q_MPOSITION", bits=1, labels={[0]="counts down in nominal", [1]="counts up in nominal"}}
V[696] = {name="M_POSITION", bits=20, unit="m", labels={[1048575]="end of calculation"}}
N[235] = {title="Geographical Position Information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="reference", count=V[324], first=true, body={V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624], V[694], V[695], V[696]}}}}}}
V[697] = {name="D_MAMODE", bits=15, style="scaled", scale="Q_SCALE"}
V[698] = {name="M_MAMODE", bits=2, labels={[0]="OS", [1]="SH"}, spare={{2, 3}}}
V[699] = {name="V_MAMODE", bits=7, unit="km/h", step=5, labels={[127]="national value"}, spare={{121, 126}}}
V[700] = {name="L_MAMODE", bits=15, labels={[32767]="infinite"}, style="scaled", scale="Q_SCALE"}
V[701] = {name="L_ACKMAMODE", bits=15, style="scaled", scale="Q_SCALE"}
N[236] = {title="Mode Profile", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="area", count=V[324], first=true, body={V[697], V[698], V[699], V[700], V[701]}}}}}}
N[237] = {title="Track Ahead Free up to level 2 transition location", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624]}}}}
V[702] = {name="D_RBCTR", bits=15, style="scaled", scale="Q_SCALE"}
N[238] = {title="RBC transition order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[702], V[329], V[331], V[351], V[661]}}}}
V[703] = {name="Q_ASPECT", bits=1, labels={[0]="stop if in SH", [1]="go if in SH"}}
N[239] = {title="Danger for Shunting information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[703]}}}}
V[704] = {name="Q_RIU", bits=1, labels={[0]="terminate", [1]="establish"}}
V[705] = {name="D_INFILL", bits=15, style="scaled", scale="Q_SCALE"}
N[240] = {title="Radio infill area information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[704], V[329], V[330], V[351], V[705], {op="group", body={V[329], V[624]}}}}}}
V[706] = {name="NID_LOOP", bits=14}
V[707] = {name="D_LOOP", bits=15, style="scaled", scale="Q_SCALE"}
V[708] = {name="L_LOOP", bits=15, style="scaled", scale="Q_SCALE"}
V[709] = {name="Q_LOOPDIR", bits=1, labels={[0]="opposite", [1]="same"}}
V[710] = {name="Q_SSCODE", bits=4, labels={[15]="for tests"}}
N[241] = {title="End of Loop Marker", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[706], V[707], V[708], V[709], V[710]}}}}
N[242] = {title="Infill location reference", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624]}}}}
V[711] = {name="Q_SRSTOP", bits=1, labels={[0]="stop if in SR", [1]="go if in SR"}}
N[243] = {title="Stop if in Staff Responsible", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[711]}}}}
V[712] = {name="D_STARTREVERSE", bits=15, style="scaled", scale="Q_SCALE"}
V[713] = {name="L_REVERSEAREA", bits=15, style="scaled", scale="Q_SCALE"}
N[244] = {title="Reversing area information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[712], V[713]}}}}
V[714] = {name="D_REVERSE", bits=15, labels={[32767]="infinite"}, style="scaled", scale="Q_SCALE"}
V[715] = {name="V_REVERSE", bits=7, unit="km/h", step=5, spare={{121, 127}}}
N[245] = {title="Reversing supervision information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[714], V[715]}}}}
V[716] = {name="NID_OPERATIONAL", bits=32, labels={[4294967295]="unknown"}, style="digits"}
N[246] = {title="Train running number from RBC", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[716]}}}}
V[717] = {name="G_TSR", bits=8, unit="\226\128\176"}
N[247] = {title="Default Gradient for Temporary Speed Restriction", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[648], V[717]}}}}
N[248] = {title="Default balise, loop or RIU information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}}}}}
N[249] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[3]=N[209], [5]=N[210], [12]=N[211], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[215], [39]=N[216], [41]=N[217], [42]=N[218], [44]=N[219], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[223], [57]=N[224], [58]=N[225], [63]=N[226], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[230], [70]=N[231], [71]=N[232], [72]=N[233], [76]=N[234], [79]=N[235], [80]=N[236], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[246], [141]=N[247], [254]=N[248]}}
N[250] = {title="SR Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[601], {op="many", body={N[249]}}, {op="pad"}}}}}
N[251] = {title="Movement Authority", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[249]}}, {op="pad"}}}}}
N[252] = {title="Recognition of exit from TRIP mode", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="pad"}}}}}
V[718] = {name="T_TRAIN", bits=32, key="T_REQUEST", unit="s", step=0.01, labels={[4294967295]="unknown"}}
N[253] = {title="Acknowledgement of Train Data", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="pad"}}}}}
N[254] = {title="Request to Shorten MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[249]}}, {op="pad"}}}}}
V[719] = {name="NID_EM", bits=4}
V[720] = {name="D_EMERGENCYSTOP", bits=15, style="scaled", scale="Q_SCALE"}
N[255] = {title="Conditional Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[719], V[277], V[602], V[720], {op="pad"}}}}}
N[256] = {title="Unconditional Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[719], {op="pad"}}}}}
N[257] = {title="Revocation of Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[719], {op="pad"}}}}}
N[258] = {title="General message", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[249]}}, {op="pad"}}}}}
N[259] = {title="SH Refused", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="pad"}}}}}
N[260] = {title="SH Authorised", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="many", body={N[249]}}, {op="pad"}}}}}
V[721] = {name="M_VERSION", bits=7, labels={[0]="0.0", [1]="0.1", [2]="0.2", [3]="0.3", [4]="0.4", [5]="0.5", [6]="0.6", [7]="0.7", [8]="0.8", [9]="0.9", [10]="0.10", [11]="0.11", [12]="0.12", [13]="0.13", [14]="0.14", [15]="0.15", [16]="1.0", [17]="1.1", [32]="2.0", [33]="2.1", [34]="2.2", [35]="2.3", [48]="3.0", [49]="3.1", [50]="3.2", [51]="3.3", [52]="3.4", [53]="3.5", [54]="3.6", [55]="3.7", [56]="3.8", [57]="3.9", [58]="3.10", [59]="3.11", [60]="3.12", [61]="3.13", [62]="3.14", [63]="3.15", [64]="4.0", [65]="4.1", [66]="4.2", [67]="4.3", [68]="4.4", [69]="4.5", [70]="4.6", [71]="4.7", [72]="4.8", [73]="4.9", [74]="4.10", [75]="4.11", [76]="4.12", [77]="4.13", [78]="4.14", [79]="4.15", [80]="5.0", [81]="5.1", [82]="5.2", [83]="5.3", [84]="5.4", [85]="5.5", [86]="5.6", [87]="5.7", [88]="5.8", [89]="5.9", [90]="5.10", [91]="5.11", [92]="5.12", [93]="5.13", [94]="5.14", [95]="5.15", [96]="6.0", [97]="6.1", [98]="6.2", [99]="6.3", [100]="6.4", [101]="6.5", [102]="6.6", [103]="6.7", [104]="6.8", [105]="6.9", [106]="6.10", [107]="6.11", [108]="6.12", [109]="6.13", [110]="6.14", [111]="6.15", [112]="7.0", [113]="7.1", [114]="7.2", [115]="7.3", [116]="7.4", [117]="7.5", [118]="7.6", [119]="7.7", [120]="7.8", [121]="7.9", [122]="7.10", [123]="7.11", [124]="7.12", [125]="7.13", [126]="7.14", [127]="7.15"}, spare={{18, 31}, {36, 47}}}
N[261] = {title="RBC/RIU System Version", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[721], {op="pad"}}}}}
V[722] = {name="D_REF", bits=16, signed=true, style="scaled", scale="Q_SCALE"}
N[262] = {title="MA with Shifted Location Reference", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[722], {op="many", body={N[249]}}, {op="pad"}}}}}
V[723] = {name="D_TAFDISPLAY", bits=15, style="scaled", scale="Q_SCALE"}
V[724] = {name="L_TAFDISPLAY", bits=15, style="scaled", scale="Q_SCALE"}
N[263] = {title="Track Ahead Free Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[602], V[723], V[724], {op="pad"}}}}}
N[264] = {title="Infill MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[249]}}, {op="pad"}}}}}
N[265] = {title="Acknowledgement of termination of a communication session", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="pad"}}}}}
N[266] = {title="Train Rejected", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="pad"}}}}}
N[267] = {title="Train Accepted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="pad"}}}}}
N[268] = {title="SoM position report confirmed by RBC", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="pad"}}}}}
V[725] = {name="Q_ORIENTATION", bits=1, labels={[0]="passed in reverse", [1]="passed in nominal"}}
N[269] = {title="Assignment of coordinate system", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[725], {op="pad"}}}}}
N[270] = {op="one_of", noun="message", peek=8, cases={[2]=N[250], [3]=N[251], [6]=N[252], [8]=N[253], [9]=N[254], [15]=N[255], [16]=N[256], [18]=N[257], [24]=N[258], [27]=N[259], [28]=N[260], [32]=N[261], [33]=N[262], [34]=N[263], [37]=N[264], [39]=N[265], [40]=N[266], [41]=N[267], [43]=N[268], [45]=N[269]}}
V[726] = {name="Q_LENGTH", bits=2, key="Q_INTEGRITY", labels={[0]="no information", [1]="confirmed by external source", [2]="confirmed by driver", [3]="lost"}}
V[727] = {name="L_TRAININT", bits=15, unit="m"}
V[728] = {name="V_TRAIN", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[729] = {name="Q_DIRTRAIN", bits=2, labels={[0]="reverse", [1]="nominal", [2]="unknown"}, spare={{3, 3}}}
V[730] = {name="M_MODE", bits=4, labels={[0]="FS", [1]="OS", [2]="SR", [3]="SH", [4]="UN", [5]="SL", [6]="SB", [7]="TR", [8]="PT", [9]="SF", [10]="IS", [11]="NL", [12]="SN in level NTC, else LS", [13]="SN", [14]="RV"}, spare={{15, 15}}}
V[731] = {name="M_LEVEL", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2", [4]="level 2 (former level 3)"}, spare={{5, 7}}}
N[271] = {title="Position Report", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[728], V[729], V[730], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
V[732] = {name="NID_PRVLRBG", bits=24, labels={[16777215]="unknown"}, style="group"}
N[272] = {title="Position Report based on two balise groups", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[732], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[728], V[729], V[730], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[273] = {op="one_of", noun="packet", peek=8, cases={[0]=N[271], [1]=N[272]}}
V[733] = {name="NC_TRAIN", bits=15, spare={{16384, 32767}}, style="flags", flags={"cant deficiency 275 mm", "cant deficiency 80 mm", "cant deficiency 100 mm", "cant deficiency 130 mm", "cant deficiency 150 mm", "cant deficiency 165 mm", "cant deficiency 180 mm", "cant deficiency 225 mm", "cant deficiency 300 mm", "freight train in P", "freight train in G", "passenger train", "cant deficiency 245 mm", "cant deficiency 210 mm", "spare"}}
V[734] = {name="M_LOADINGGAUGE", bits=8, labels={[0]="not defined"}}
N[274] = {title="Validated train data", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[716], V[733], V[293], V[290], V[734], V[665], V[327], {op="loop", key="traction system", count=V[324], first=false, body={V[656]}}, {op="loop", key="national system", count=V[324], first=false, body={V[107]}}}}}}
N[275] = {op="one_of", noun="packet", peek=8, cases={[11]=N[274]}}
N[276] = {title="Validated Train Data", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[273]}}, {op="group", body={N[275]}}, {op="pad"}}}}}
N[277] = {title="Request for Shunting", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[273]}}, {op="pad"}}}}}
V[735] = {name="Q_TRACKDEL", bits=1, labels={[0]="nothing deleted", [1]="track description deleted"}}
N[278] = {title="On-board telephone numbers", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, {op="loop", key="number", count=V[324], first=false, body={V[351]}}}}}}
V[736] = {name="M_ERROR", bits=8, labels={[0]="linking", [1]="linked group message", [2]="unlinked group message", [3]="radio message", [4]="radio sequence", [5]="safe radio connection", [6]="non safety critical fault", [7]="safety critical fault"}, spare={{8, 255}}}
N[279] = {title="Error Reporting", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[736]}}}}
V[737] = {name="NID_LTRBG", bits=24, labels={[16777215]="unknown"}, style="group"}
N[280] = {title="Level 2 transition information", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[737]}}}}
N[281] = {title="Data for applications outside ETCS", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[662], {op="data", field="DATA", unit=1}}}}}
N[282] = {op="one_of", noun="packet", peek=8, cases={[3]=N[278], [4]=N[279], [9]=N[280], [11]=N[274], [44]=N[281]}}
N[283] = {title="MA Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[735], {op="group", body={N[273]}}, {op="many", body={N[282]}}, {op="pad"}}}}}
N[284] = {title="Train Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[273]}}, {op="many", body={N[282]}}, {op="pad"}}}}}
N[285] = {title="Request to shorten MA is granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[273]}}, {op="pad"}}}}}
N[286] = {title="Request to shorten MA is rejected", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[273]}}, {op="pad"}}}}}
N[287] = {title="Acknowledgement", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="pad"}}}}}
V[738] = {name="Q_EMERGENCYSTOP", bits=2, labels={[0]="accepted", [1]="rejected", [2]="not relevant"}, spare={{3, 3}}}
N[288] = {title="Acknowledgement of Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[719], V[738], {op="group", body={N[273]}}, {op="pad"}}}}}
N[289] = {title="Track Ahead Free Granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[273]}}, {op="pad"}}}}}
N[290] = {title="End of Mission", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[273]}}, {op="pad"}}}}}
V[739] = {name="Q_INFILL", bits=1, labels={[0]="enter", [1]="exit"}}
N[291] = {title="Radio infill request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[329], V[624], V[739], {op="group", body={N[273]}}, {op="pad"}}}}}
N[292] = {title="No compatible version supported", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="pad"}}}}}
N[293] = {title="Initiation of a communication session", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="pad"}}}}}
N[294] = {title="Termination of a communication session", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="pad"}}}}}
V[740] = {name="Q_STATUS", bits=2, key="Q_STATUSLRBG", labels={[0]="invalid", [1]="valid", [2]="no LRBG"}, spare={{3, 3}}}
N[295] = {title="SoM Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[740], {op="group", body={N[273]}}, {op="many", body={N[282]}}, {op="pad"}}}}}
N[296] = {title="Session Established", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="many", body={N[282]}}, {op="pad"}}}}}
N[297] = {op="one_of", noun="message", peek=8, cases={[129]=N[276], [130]=N[277], [132]=N[283], [136]=N[284], [137]=N[285], [138]=N[286], [146]=N[287], [147]=N[288], [149]=N[289], [150]=N[290], [153]=N[291], [154]=N[292], [155]=N[293], [156]=N[294], [157]=N[295], [159]=N[296]}}
N[298] = {title="System Version order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[721]}}}}
V[741] = {name="Q_VBCO", bits=1, labels={[0]="remove", [1]="set"}}
N[299] = {title="Virtual Balise Cover order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[741], V[354], V[329], {op="when", key="Q_VBCO", values={{1, 1}}, body={V[355]}}}}}}
N[300] = {title="Stop Shunting on desk opening", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}}}}}
N[301] = {title="Inhibition of balise group message consistency reaction", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}}}}}
V[742] = {name="Q_NVGUIPERM", bits=1, labels={[0]="no", [1]="yes"}}
V[743] = {name="Q_NVSBFBPERM", bits=1, labels={[0]="no", [1]="yes"}}
V[744] = {name="Q_NVINHSMICPERM", bits=1, labels={[0]="no", [1]="yes"}}
V[745] = {name="A_NVMAXREDADH1", bits=6, unit="m/s\194\178", step=0.05, labels={[61]="no limit, target shown in CSM", [62]="no limit, time to indication shown", [63]="no limit"}}
V[746] = {name="A_NVMAXREDADH2", bits=6, unit="m/s\194\178", step=0.05, labels={[61]="no limit, target shown in CSM", [62]="no limit, time to indication shown", [63]="no limit"}}
V[747] = {name="A_NVMAXREDADH3", bits=6, unit="m/s\194\178", step=0.05, labels={[61]="no limit, target shown in CSM", [62]="no limit, time to indication shown", [63]="no limit"}}
V[748] = {name="M_NVAVADH", bits=5, step=0.05, spare={{21, 31}}}
V[749] = {name="M_NVEBCL", bits=4, labels={[0]="50 %", [1]="90 %", [2]="99 %", [3]="99.9 %", [4]="99.99 %", [5]="99.999 %", [6]="99.9999 %", [7]="99.99999 %", [8]="99.999999 %", [9]="99.9999999 %"}, spare={{10, 15}}}
V[750] = {name="Q_NVKINT", bits=1, labels={[0]="no set of correction factors", [1]="set of correction factors follows"}}
V[751] = {name="Q_NVKVINTSET", bits=2, labels={[0]="freight trains", [1]="conventional passenger trains"}, spare={{2, 3}}}
V[752] = {name="A_NVP12", bits=6, unit="m/s\194\178", step=0.05}
V[753] = {name="A_NVP23", bits=6, unit="m/s\194\178", step=0.05}
V[754] = {name="V_NVKVINT", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[755] = {name="M_NVKVINT", bits=7, step=0.02}
V[756] = {name="M_NVKVINT", bits=7, key="M_NVKVINT_B", step=0.02}
V[757] = {name="L_NVKRINT", bits=5, labels={[0]="0 m", [1]="25 m", [2]="50 m", [3]="75 m", [4]="100 m", [5]="150 m", [6]="200 m", [7]="300 m", [8]="400 m", [9]="500 m", [10]="600 m", [11]="700 m", [12]="800 m", [13]="900 m", [14]="1000 m", [15]="1100 m", [16]="1200 m", [17]="1300 m", [18]="1400 m", [19]="1500 m", [20]="1600 m", [21]="1700 m", [22]="1800 m", [23]="1900 m", [24]="2000 m", [25]="2100 m", [26]="2200 m", [27]="2300 m", [28]="2400 m", [29]="2500 m", [30]="2600 m", [31]="2700 m"}}
V[758] = {name="M_NVKRINT", bits=5, step=0.05}
V[759] = {name="M_NVKTINT", bits=5, step=0.05}
N[302] = {title="National Values for braking curves", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[742], V[743], V[744], V[745], V[746], V[747], V[748], V[749], V[750], {op="when", key="Q_NVKINT", values={{1, 1}}, body={{op="loop", key="Kv set", count=V[324], first=true, body={V[751], {op="when", key="Q_NVKVINTSET", values={{1, 1}}, body={V[752], V[753]}}, {op="loop", key="step", count=V[324], first=true, body={V[754], V[755], {op="when", key="Q_NVKVINTSET", values={{1, 1}}, body={V[756]}}}}}}, {op="loop", key="Kr step", count=V[324], first=true, body={V[757], V[758]}}, V[759]}}}}}}
V[760] = {name="M_TRACKCONDBC", bits=4, key="M_TRACKCOND", labels={[0]="non stopping area", [1]="tunnel stopping area", [2]="sound horn", [3]="lower pantograph", [4]="radio hole", [5]="air tightness", [6]="no regenerative brake", [7]="no eddy current service brake", [8]="no magnetic shoe brake", [9]="main power switch off", [10]="no eddy current emergency brake"}, spare={{11, 15}}}
N[303] = {title="Track Condition", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[531], V[679], V[760]}}}}}}}}
V[761] = {name="Q_SUITABILITY", bits=2, labels={[0]="loading gauge", [1]="axle load", [2]="traction system"}, spare={{3, 3}}}
V[762] = {name="M_LINEGAUGE", bits=8, spare={{0, 0}, {16, 255}}, style="flags", flags={"G1", "GA", "GB", "GC", "spare", "spare", "spare", "spare"}}
N[304] = {title="Route Suitability Data", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[682], V[761], {op="when", key="Q_SUITABILITY", values={{0, 0}}, body={V[762]}}, {op="when", key="Q_SUITABILITY", values={{1, 1}}, body={V[323]}}, {op="when", key="Q_SUITABILITY", values={{2, 2}}, body={V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}}}}}}}}}
N[305] = {title="Track Condition Change of traction system", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[655], V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}}}
N[306] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[2]=N[298], [3]=N[209], [5]=N[210], [6]=N[299], [12]=N[211], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[215], [39]=N[216], [41]=N[217], [42]=N[218], [44]=N[219], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[223], [57]=N[224], [58]=N[225], [63]=N[226], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[230], [70]=N[231], [71]=N[232], [72]=N[233], [76]=N[234], [79]=N[235], [80]=N[236], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[246], [141]=N[247], [145]=N[301], [203]=N[302], [206]=N[303], [207]=N[304], [239]=N[305], [254]=N[248]}}
N[307] = {title="SR Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[601], {op="many", body={N[306]}}, {op="pad"}}}}}
N[308] = {title="Movement Authority", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[306]}}, {op="pad"}}}}}
N[309] = {title="Request to Shorten MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[306]}}, {op="pad"}}}}}
N[310] = {title="General message", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[306]}}, {op="pad"}}}}}
N[311] = {title="SH Authorised", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="many", body={N[306]}}, {op="pad"}}}}}
N[312] = {title="MA with Shifted Location Reference", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[722], {op="many", body={N[306]}}, {op="pad"}}}}}
N[313] = {title="Infill MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[306]}}, {op="pad"}}}}}
N[314] = {op="one_of", noun="message", peek=8, cases={[2]=N[307], [3]=N[308], [6]=N[252], [8]=N[253], [9]=N[309], [15]=N[255], [16]=N[256], [18]=N[257], [24]=N[310], [27]=N[259], [28]=N[311], [32]=N[261], [33]=N[312], [34]=N[263], [37]=N[313], [39]=N[265], [40]=N[266], [41]=N[267], [43]=N[268], [45]=N[269]}}
V[763] = {name="D_VALIDNV", bits=15, labels={[32767]="now"}, style="scaled", scale="Q_SCALE"}
V[764] = {name="V_NVLIMSUPERV", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[765] = {name="Q_NVSBTSMPERM", bits=1, labels={[0]="no", [1]="yes"}}
V[766] = {name="Q_NVLOCACC", bits=6, unit="m"}
N[315] = {title="National Values", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[763], {op="loop", key="country", count=V[324], first=true, body={V[329]}}, V[604], V[605], V[606], V[764], V[607], V[608], V[609], V[765], V[611], V[742], V[743], V[744], V[612], V[613], V[614], V[615], V[616], V[617], V[618], V[619], V[620], V[621], V[745], V[746], V[747], V[766], V[748], V[749], V[750], {op="when", key="Q_NVKINT", values={{1, 1}}, body={{op="loop", key="Kv set", count=V[324], first=true, body={V[751], {op="when", key="Q_NVKVINTSET", values={{1, 1}}, body={V[752], V[753]}}, {op="loop", key="step", count=V[324], first=true, body={V[754], V[755], {op="when", key="Q_NVKVINTSET", values={{1, 1}}, body={V[756]}}}}}}, {op="loop", key="Kr step", count=V[324], first=true, body={V[757], V[758]}}, V[759]}}}}}}
N[316] = {title="Staff Responsible distance from loop", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624], {op="loop", key="reference", count=V[324], first=true, body={V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624], V[601]}}}}}}
V[767] = {name="Q_DIFF", bits=2, labels={[0]="cant deficiency", [1]="other, replaces the cant SSP", [2]="other, beside the cant SSP"}, spare={{3, 3}}}
V[768] = {name="NC_CDDIFF", bits=4, labels={[0]="cant deficiency 80 mm", [1]="cant deficiency 100 mm", [2]="cant deficiency 130 mm", [3]="cant deficiency 150 mm", [4]="cant deficiency 165 mm", [5]="cant deficiency 180 mm", [6]="cant deficiency 210 mm", [7]="cant deficiency 225 mm", [8]="cant deficiency 245 mm", [9]="cant deficiency 275 mm", [10]="cant deficiency 300 mm"}, spare={{11, 15}}}
V[769] = {name="NC_DIFF", bits=4, labels={[0]="freight train in P", [1]="freight train in G", [2]="passenger train"}, spare={{3, 15}}}
N[317] = {title="International Static Speed Profile", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="step", count=V[324], first=true, body={V[650], V[651], V[652], {op="loop", key="category", count=V[324], first=false, body={V[767], {op="when", key="Q_DIFF", values={{0, 0}}, body={V[768]}}, {op="when", key="Q_DIFF", values={{1, 2}}, body={V[769]}}, V[654]}}}}}}}}
V[770] = {name="D_CURRENT", bits=15, style="scaled", scale="Q_SCALE"}
N[318] = {title="Track Condition Change of allowed current consumption", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[770], V[378]}}}}
N[319] = {title="Data for applications outside ETCS", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[662], {op="when", key="NID_XUSER", values={{102, 102}}, body={V[107]}}, {op="data", field="DATA", unit=1}}}}}
N[320] = {title="Axle Load Speed Profile", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[663], V[664], V[652], {op="loop", key="category", count=V[324], first=false, body={V[323], V[666]}}}}}}}}}}
V[771] = {name="D_PBD", bits=15, style="scaled", scale="Q_SCALE"}
V[772] = {name="G_PBDSR", bits=8, unit="\226\128\176"}
V[773] = {name="Q_PBDSR", bits=1, labels={[0]="emergency brake", [1]="service brake"}}
V[774] = {name="D_PBDSR", bits=15, style="scaled", scale="Q_SCALE"}
V[775] = {name="L_PBDSR", bits=15, style="scaled", scale="Q_SCALE"}
N[321] = {title="Permitted Braking Distance Information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[771], V[648], V[772], V[773], V[774], V[775]}}}}}}}}
N[322] = {title="Inhibition of revocable TSRs from balises in level 2", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}}}}}
N[323] = {title="Track Condition", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[531], V[679], V[530]}}}}}}}}
N[324] = {title="Track Condition Station Platforms", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[531], V[679], V[379], V[380]}}}}}}}}
V[776] = {name="M_MODETEXTDISPLAY", bits=4, labels={[0]="FS", [1]="OS", [2]="SR", [4]="UN", [6]="SB", [7]="TR", [8]="PT", [12]="LS", [14]="RV", [15]="no mode condition"}, spare={{3, 3}, {5, 5}, {9, 11}, {13, 13}}}
V[777] = {name="Q_TEXTCONFIRM", bits=2, labels={[0]="none", [1]="required", [2]="required, or service brake", [3]="required, or emergency brake"}}
V[778] = {name="Q_CONFTEXTDISPLAY", bits=1, labels={[0]="acknowledgement ends it", [1]="end condition needed too"}}
V[779] = {name="Q_TEXTREPORT", bits=1, labels={[0]="no report", [1]="report the acknowledgement"}}
V[780] = {name="NID_TEXTMESSAGE", bits=8}
N[325] = {title="Plain text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[776], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[776], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, {op="text", count=V[338], field="X_TEXT"}}}}}
N[326] = {title="Fixed text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[776], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[776], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, V[88]}}}}
V[781] = {name="M_POSITION", bits=24, unit="m", labels={[16777215]="end of calculation"}, spare={{10000000, 16777214}}}
N[327] = {title="Geographical Position Information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="reference", count=V[324], first=true, body={V[623], {op="when", key="Q_NEWCOUNTRY", values={{1, 1}}, body={V[329]}}, V[624], V[694], V[695], V[781]}}}}}}
V[782] = {name="M_MAMODE", bits=2, labels={[0]="OS", [1]="SH", [2]="LS"}, spare={{3, 3}}}
V[783] = {name="Q_MAMODE", bits=1, labels={[0]="start is an EOA", [1]="start is an EOA and SvL"}}
N[328] = {title="Mode Profile", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], {op="loop", key="area", count=V[324], first=true, body={V[697], V[782], V[699], V[700], V[701], V[783]}}}}}}
V[784] = {name="NID_LX", bits=8}
V[785] = {name="D_LX", bits=15, style="scaled", scale="Q_SCALE"}
V[786] = {name="L_LX", bits=15, style="scaled", scale="Q_SCALE"}
V[787] = {name="Q_LXSTATUS", bits=1, labels={[0]="protected", [1]="not protected"}}
V[788] = {name="V_LX", bits=7, unit="km/h", step=5, spare={{121, 127}}}
V[789] = {name="Q_STOPLX", bits=1, labels={[0]="no stop required", [1]="stop required"}}
V[790] = {name="L_STOPLX", bits=15, style="scaled", scale="Q_SCALE"}
N[329] = {title="Level Crossing information", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[784], V[785], V[786], V[787], {op="when", key="Q_LXSTATUS", values={{1, 1}}, body={V[788], V[789], {op="when", key="Q_STOPLX", values={{1, 1}}, body={V[790]}}}}}}}}
N[330] = {title="Train running number from RBC", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[392]}}}}
N[331] = {title="Session Management with neighbouring RIU", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[704], V[329], V[330], V[351]}}}}
V[791] = {name="Q_LSSMA", bits=1, labels={[0]="toggle off", [1]="toggle on"}}
V[792] = {name="T_LSSMA", bits=8, unit="s"}
N[332] = {title="LSSMA display toggle order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[791], {op="when", key="Q_LSSMA", values={{1, 1}}, body={V[792]}}}}}}
N[333] = {title="Generic LS function marker", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}}}}}
N[334] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [39]=N[305], [40]=N[318], [41]=N[217], [42]=N[218], [44]=N[319], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[304], [71]=N[232], [72]=N[325], [76]=N[326], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [254]=N[248]}}
N[335] = {title="SR Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[601], {op="many", body={N[334]}}, {op="pad"}}}}}
N[336] = {title="Movement Authority", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[334]}}, {op="pad"}}}}}
N[337] = {title="Request to Shorten MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[334]}}, {op="pad"}}}}}
N[338] = {title="Conditional Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[719], V[277], V[722], V[602], V[720], {op="pad"}}}}}
N[339] = {title="General message", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[334]}}, {op="pad"}}}}}
N[340] = {title="SH Authorised", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="many", body={N[334]}}, {op="pad"}}}}}
N[341] = {title="MA with Shifted Location Reference", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[722], {op="many", body={N[334]}}, {op="pad"}}}}}
N[342] = {title="Track Ahead Free Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[722], V[602], V[723], V[724], {op="pad"}}}}}
N[343] = {title="Infill MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[334]}}, {op="pad"}}}}}
N[344] = {op="one_of", noun="message", peek=8, cases={[2]=N[335], [3]=N[336], [6]=N[252], [8]=N[253], [9]=N[337], [15]=N[338], [16]=N[256], [18]=N[257], [24]=N[339], [27]=N[259], [28]=N[340], [32]=N[261], [33]=N[341], [34]=N[342], [37]=N[343], [39]=N[265], [40]=N[266], [41]=N[267], [43]=N[268], [45]=N[269]}}
N[345] = {title="Position Report", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[728], V[729], V[289], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[346] = {title="Position Report based on two balise groups", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[732], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[728], V[729], V[289], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[347] = {op="one_of", noun="packet", peek=8, cases={[0]=N[345], [1]=N[346]}}
N[348] = {title="Validated train data", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[291], V[292], V[293], V[290], V[321], V[323], V[327], V[322], {op="loop", key="traction system", count=V[324], first=false, body={V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}, {op="loop", key="national system", count=V[324], first=false, body={V[107]}}}}}}
N[349] = {op="one_of", noun="packet", peek=8, cases={[11]=N[348]}}
N[350] = {title="Validated Train Data", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[347]}}, {op="group", body={N[349]}}, {op="pad"}}}}}
N[351] = {title="Request for Shunting", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[347]}}, {op="pad"}}}}}
V[793] = {name="Q_MARQSTREASON", bits=5, style="flags", flags={"start", "perturbation location", "timer", "track description deleted", "track ahead free"}}
N[352] = {title="Error Reporting", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[334]}}}}
N[353] = {title="Train running number", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[392]}}}}
N[354] = {op="one_of", noun="packet", peek=8, cases={[3]=N[278], [4]=N[352], [5]=N[353], [9]=N[280], [11]=N[348], [44]=N[281]}}
N[355] = {title="MA Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[793], {op="group", body={N[347]}}, {op="many", body={N[354]}}, {op="pad"}}}}}
N[356] = {title="Train Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[347]}}, {op="many", body={N[354]}}, {op="pad"}}}}}
N[357] = {title="Request to shorten MA is granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[347]}}, {op="pad"}}}}}
N[358] = {title="Request to shorten MA is rejected", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[347]}}, {op="pad"}}}}}
V[794] = {name="Q_EMERGENCYSTOP", bits=2, labels={[0]="accepted, new EOA", [1]="accepted, EOA unchanged", [2]="unconditional stop accepted", [3]="rejected"}}
N[359] = {title="Acknowledgement of Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[719], V[794], {op="group", body={N[347]}}, {op="pad"}}}}}
N[360] = {title="Track Ahead Free Granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[347]}}, {op="pad"}}}}}
N[361] = {title="End of Mission", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[347]}}, {op="pad"}}}}}
N[362] = {title="Radio infill request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[329], V[624], V[739], {op="group", body={N[347]}}, {op="pad"}}}}}
N[363] = {title="SoM Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[740], {op="group", body={N[347]}}, {op="many", body={N[354]}}, {op="pad"}}}}}
N[364] = {title="Text message acknowledged by driver", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[780], {op="group", body={N[347]}}, {op="pad"}}}}}
N[365] = {title="Session Established", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="many", body={N[354]}}, {op="pad"}}}}}
N[366] = {op="one_of", noun="message", peek=8, cases={[129]=N[350], [130]=N[351], [132]=N[355], [136]=N[356], [137]=N[357], [138]=N[358], [146]=N[287], [147]=N[359], [149]=N[360], [150]=N[361], [153]=N[362], [154]=N[292], [155]=N[293], [156]=N[294], [157]=N[363], [158]=N[364], [159]=N[365]}}
N[367] = {title="On-board supported system versions", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, {op="loop", key="version", count=V[324], first=true, body={V[721]}}}}}}
N[368] = {op="one_of", noun="packet", peek=8, cases={[2]=N[367], [3]=N[278], [4]=N[352], [5]=N[353], [9]=N[280], [11]=N[348], [44]=N[281]}}
N[369] = {title="MA Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[793], {op="group", body={N[347]}}, {op="many", body={N[368]}}, {op="pad"}}}}}
N[370] = {title="Train Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[347]}}, {op="many", body={N[368]}}, {op="pad"}}}}}
N[371] = {title="SoM Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[740], {op="group", body={N[347]}}, {op="many", body={N[368]}}, {op="pad"}}}}}
N[372] = {title="Session Established", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="many", body={N[368]}}, {op="pad"}}}}}
N[373] = {op="one_of", noun="message", peek=8, cases={[129]=N[350], [130]=N[351], [132]=N[369], [136]=N[370], [137]=N[357], [138]=N[358], [146]=N[287], [147]=N[359], [149]=N[360], [150]=N[361], [153]=N[362], [154]=N[292], [155]=N[293], [156]=N[294], [157]=N[371], [158]=N[364], [159]=N[372]}}
V[795] = {name="M_MODETEXTDISPLAY", bits=4, labels={[0]="FS", [1]="OS", [2]="SR", [3]="AD", [4]="UN", [6]="SB", [7]="TR", [8]="PT", [12]="LS", [14]="RV", [15]="no mode condition"}, spare={{5, 5}, {9, 11}, {13, 13}}}
N[374] = {title="Plain text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[795], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[795], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, {op="text", count=V[338], field="X_TEXT"}}}}}
N[375] = {title="Fixed text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[795], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[795], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, V[88]}}}}
N[376] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [39]=N[305], [40]=N[318], [41]=N[217], [42]=N[218], [44]=N[319], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[304], [71]=N[232], [73]=N[374], [74]=N[375], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [254]=N[248]}}
N[377] = {title="SR Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[601], {op="many", body={N[376]}}, {op="pad"}}}}}
N[378] = {title="Movement Authority", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[376]}}, {op="pad"}}}}}
N[379] = {title="Request to Shorten MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[376]}}, {op="pad"}}}}}
N[380] = {title="General message", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[376]}}, {op="pad"}}}}}
N[381] = {title="SH Authorised", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="many", body={N[376]}}, {op="pad"}}}}}
N[382] = {title="MA with Shifted Location Reference", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[722], {op="many", body={N[376]}}, {op="pad"}}}}}
N[383] = {title="Infill MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[376]}}, {op="pad"}}}}}
N[384] = {op="one_of", noun="message", peek=8, cases={[2]=N[377], [3]=N[378], [6]=N[252], [8]=N[253], [9]=N[379], [15]=N[338], [16]=N[256], [18]=N[257], [24]=N[380], [27]=N[259], [28]=N[381], [32]=N[261], [33]=N[382], [34]=N[342], [37]=N[383], [39]=N[265], [40]=N[266], [41]=N[267], [43]=N[268], [45]=N[269]}}
V[796] = {name="M_MODE", bits=5, labels={[0]="FS", [1]="OS", [2]="SR", [3]="SH", [4]="UN", [5]="SL", [6]="SB", [7]="TR", [8]="PT", [9]="SF", [10]="IS", [11]="NL", [12]="LS", [13]="SN", [14]="RV", [15]="PS", [16]="AD"}, spare={{17, 31}}}
N[385] = {title="Position Report", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[728], V[729], V[796], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[386] = {title="Position Report based on two balise groups", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[732], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[728], V[729], V[796], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[387] = {op="one_of", noun="packet", peek=8, cases={[0]=N[385], [1]=N[386]}}
N[388] = {title="Validated Train Data", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[387]}}, {op="group", body={N[349]}}, {op="pad"}}}}}
N[389] = {title="Request for Shunting", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[387]}}, {op="pad"}}}}}
V[797] = {name="M_ERROR", bits=8, labels={[0]="linking", [1]="linked group message", [2]="unlinked group message", [3]="radio message", [4]="radio sequence", [5]="safe radio connection", [6]="safety critical fault", [7]="double linking", [8]="double repositioning", [9]="odometer impaired", [10]="odometer safety threshold"}, spare={{11, 255}}}
N[390] = {title="Error Reporting", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[797]}}}}
N[391] = {op="one_of", noun="packet", peek=8, cases={[2]=N[367], [4]=N[390], [5]=N[353], [9]=N[280], [11]=N[348], [44]=N[281]}}
N[392] = {title="MA Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[793], {op="group", body={N[387]}}, {op="many", body={N[391]}}, {op="pad"}}}}}
N[393] = {title="Train Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[387]}}, {op="many", body={N[391]}}, {op="pad"}}}}}
N[394] = {title="Request to shorten MA is granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[387]}}, {op="pad"}}}}}
N[395] = {title="Request to shorten MA is rejected", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[387]}}, {op="pad"}}}}}
N[396] = {title="Acknowledgement of Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[719], V[794], {op="group", body={N[387]}}, {op="pad"}}}}}
N[397] = {title="Track Ahead Free Granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[387]}}, {op="pad"}}}}}
N[398] = {title="End of Mission", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[387]}}, {op="pad"}}}}}
N[399] = {title="Radio infill request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[329], V[624], V[739], {op="group", body={N[387]}}, {op="pad"}}}}}
N[400] = {title="SoM Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[740], {op="group", body={N[387]}}, {op="many", body={N[391]}}, {op="pad"}}}}}
N[401] = {title="Text message acknowledged by driver", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[780], {op="group", body={N[387]}}, {op="pad"}}}}}
N[402] = {title="Session Established", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="many", body={N[391]}}, {op="pad"}}}}}
N[403] = {op="one_of", noun="message", peek=8, cases={[129]=N[388], [130]=N[389], [132]=N[392], [136]=N[393], [137]=N[394], [138]=N[395], [146]=N[287], [147]=N[396], [149]=N[397], [150]=N[398], [153]=N[399], [154]=N[292], [155]=N[293], [156]=N[294], [157]=N[400], [158]=N[401], [159]=N[402]}}
N[404] = {title="RBC transition order, FRMCS", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[702], V[329], V[331], V[661]}}}}
N[405] = {title="Session Management, FRMCS", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[660], V[329], V[331], V[661]}}}}
V[798] = {name="M_MODETEXTDISPLAY", bits=4, labels={[0]="FS", [1]="OS", [2]="SR", [3]="AD", [4]="UN", [5]="SM", [6]="SB", [7]="TR", [8]="PT", [12]="LS", [14]="RV", [15]="no mode condition"}, spare={{9, 11}, {13, 13}}}
N[406] = {title="Plain text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[798], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[798], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, {op="text", count=V[338], field="X_TEXT"}}}}}
N[407] = {title="Fixed text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[798], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[798], V[690], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, V[88]}}}}
V[799] = {name="Q_NETWORKTYPE", bits=2, labels={[0]="FRMCS", [1]="FRMCS and GSM-R", [2]="GSM-R"}, spare={{3, 3}}}
N[408] = {title="Radio Network type", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[799]}}}}
N[409] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [31]=N[404], [32]=N[405], [39]=N[305], [40]=N[318], [41]=N[217], [42]=N[218], [44]=N[319], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[304], [71]=N[232], [73]=N[406], [74]=N[407], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [245]=N[408], [254]=N[248]}}
N[410] = {title="SR Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[601], {op="many", body={N[409]}}, {op="pad"}}}}}
N[411] = {title="Movement Authority", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[409]}}, {op="pad"}}}}}
V[800] = {name="V_SM", bits=7, unit="km/h", step=5, spare={{121, 127}}}
N[412] = {title="SM Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], V[277], V[722], V[800], {op="many", body={N[409]}}, {op="pad"}}}}}
N[413] = {title="SM Refused", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="pad"}}}}}
N[414] = {title="Acknowledgement of safe consist length", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="pad"}}}}}
N[415] = {title="Request to Shorten MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[409]}}, {op="pad"}}}}}
N[416] = {title="General message", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[409]}}, {op="pad"}}}}}
N[417] = {title="SH Authorised", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="many", body={N[409]}}, {op="pad"}}}}}
N[418] = {title="MA with Shifted Location Reference", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[722], {op="many", body={N[409]}}, {op="pad"}}}}}
N[419] = {title="Infill MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[409]}}, {op="pad"}}}}}
N[420] = {title="Acknowledgement of session establishment", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], {op="many", body={V[278]}}, {op="pad"}}}}}
N[421] = {op="one_of", noun="message", peek=8, cases={[2]=N[410], [3]=N[411], [4]=N[412], [5]=N[413], [6]=N[252], [7]=N[414], [8]=N[253], [9]=N[415], [15]=N[338], [16]=N[256], [18]=N[257], [24]=N[416], [27]=N[259], [28]=N[417], [32]=N[261], [33]=N[418], [34]=N[342], [37]=N[419], [38]=N[420], [39]=N[265], [40]=N[266], [41]=N[267], [43]=N[268], [45]=N[269]}}
V[801] = {name="V_TRAIN", bits=7, unit="km/h", step=5, labels={[127]="standstill"}, spare={{121, 126}}}
V[802] = {name="M_MODE", bits=5, labels={[0]="FS", [1]="OS", [2]="SR", [3]="SH", [4]="UN", [5]="SL", [6]="SB", [7]="TR", [8]="PT", [9]="SF", [10]="IS", [11]="NL", [12]="LS", [13]="SN", [14]="RV", [15]="PS", [16]="AD", [17]="SM"}, spare={{18, 31}}}
N[422] = {title="Position Report", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[801], V[729], V[802], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[423] = {title="Position Report based on two balise groups", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[732], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[801], V[729], V[802], V[731], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[424] = {op="one_of", noun="packet", peek=8, cases={[0]=N[422], [1]=N[423]}}
N[425] = {title="Validated Train Data", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[424]}}, {op="group", body={N[349]}}, {op="pad"}}}}}
N[426] = {title="Request for Shunting", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[424]}}, {op="pad"}}}}}
V[803] = {name="Q_SAFECONSISTLENGTH", bits=1, labels={[0]="no safe consist length", [1]="safe consist length follows"}}
V[804] = {name="L_CONSISTFRONTENGINENOM", bits=12, unit="m"}
V[805] = {name="L_CONSISTFRONTENGINEMIN", bits=12, unit="m"}
V[806] = {name="L_CONSISTFRONTENGINEMAX", bits=12, unit="m"}
V[807] = {name="L_CONSISTREARENGINENOM", bits=12, unit="m"}
V[808] = {name="L_CONSISTREARENGINEMIN", bits=12, unit="m"}
V[809] = {name="L_CONSISTREARENGINEMAX", bits=12, unit="m"}
N[427] = {title="Safe consist length", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[803], {op="when", key="Q_SAFECONSISTLENGTH", values={{1, 1}}, body={V[804], V[805], V[806], V[807], V[808], V[809]}}}}}}
N[428] = {op="one_of", noun="packet", peek=8, cases={[10]=N[427]}}
N[429] = {title="Default train data for Supervised Manoeuvre", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[291], V[292], V[290], V[321], V[323], V[327], V[322], {op="loop", key="traction system", count=V[324], first=false, body={V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}}}}}
N[430] = {op="one_of", noun="packet", peek=8, cases={[2]=N[367], [4]=N[390], [5]=N[353], [9]=N[280], [10]=N[427], [11]=N[348], [12]=N[429], [44]=N[281]}}
N[431] = {title="Request for Supervised Manoeuvre", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[424]}}, {op="group", body={N[428]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[432] = {title="MA Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[793], {op="group", body={N[424]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[433] = {title="Safe consist length information", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[424]}}, {op="group", body={N[428]}}, {op="pad"}}}}}
N[434] = {title="Train Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[424]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[435] = {title="Request to shorten MA is granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[424]}}, {op="pad"}}}}}
N[436] = {title="Request to shorten MA is rejected", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[424]}}, {op="pad"}}}}}
N[437] = {title="Acknowledgement of Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[719], V[794], {op="group", body={N[424]}}, {op="pad"}}}}}
N[438] = {title="Track Ahead Free Granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[424]}}, {op="pad"}}}}}
V[810] = {name="Q_DESK", bits=1, labels={[0]="desks closed", [1]="a desk is open"}}
N[439] = {title="End of Mission", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[810], {op="group", body={N[424]}}, {op="pad"}}}}}
N[440] = {title="Radio infill request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[329], V[624], V[739], {op="group", body={N[424]}}, {op="pad"}}}}}
N[441] = {title="SoM Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[740], {op="group", body={N[424]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[442] = {title="Text message acknowledged by driver", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[780], {op="group", body={N[424]}}, {op="pad"}}}}}
N[443] = {title="Session Established", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="many", body={N[430]}}, {op="pad"}}}}}
N[444] = {op="one_of", noun="message", peek=8, cases={[129]=N[425], [130]=N[426], [131]=N[431], [132]=N[432], [133]=N[433], [136]=N[434], [137]=N[435], [138]=N[436], [146]=N[287], [147]=N[437], [149]=N[438], [150]=N[439], [153]=N[440], [154]=N[292], [155]=N[293], [156]=N[294], [157]=N[441], [158]=N[442], [159]=N[443]}}
V[811] = {name="M_LEVELTR", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2"}, spare={{4, 7}}}
N[445] = {title="Level Transition Order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[657], {op="loop", key="level", count=V[324], first=true, body={V[811], {op="when", key="M_LEVELTR", values={{1, 1}}, body={V[107]}}, V[659]}}}}}}
N[446] = {title="Radio Network transition order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[799], {op="when", key="Q_NETWORKTYPE", values={{1, 2}}, body={V[391]}}}}}}
N[447] = {title="Conditional Level Transition Order", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, {op="loop", key="level", count=V[324], first=true, body={V[811], {op="when", key="M_LEVELTR", values={{1, 1}}, body={V[107]}}}}}}}}
V[812] = {name="M_LINEAXLELOADCAT", bits=16, spare={{0, 0}, {8192, 65535}}, style="flags", flags={"A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5", "spare", "spare", "spare"}}
N[448] = {title="Route Suitability Data", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[526], {op="when", key="Q_TRACKINIT", values={{1, 1}}, body={V[680]}}, {op="when", key="Q_TRACKINIT", values={{0, 0}}, body={{op="loop", key="element", count=V[324], first=true, body={V[682], V[761], {op="when", key="Q_SUITABILITY", values={{0, 0}}, body={V[762]}}, {op="when", key="Q_SUITABILITY", values={{1, 1}}, body={V[812]}}, {op="when", key="Q_SUITABILITY", values={{2, 2}}, body={V[325], {op="when", key="M_VOLTAGE", values={{1, 15}}, body={V[326]}}}}}}}}}}}}
V[813] = {name="M_LEVELTEXTDISPLAY", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2", [4]="no level condition"}, spare={{5, 7}}}
N[449] = {title="Plain text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[798], V[813], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[798], V[813], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, {op="text", count=V[338], field="X_TEXT"}}}}}
N[450] = {title="Fixed text", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[277], V[86], V[687], {op="group", body={V[688], V[798], V[813], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, {op="group", body={V[691], V[692], V[798], V[813], {op="when", key="M_LEVELTEXTDISPLAY", values={{1, 1}}, body={V[107]}}}}, V[777], {op="when", key="Q_TEXTCONFIRM", values={{1, 3}}, body={V[778], V[779], {op="when", key="Q_TEXTREPORT", values={{1, 1}}, body={V[780], V[329], V[331]}}}}, V[88]}}}}
N[451] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [31]=N[404], [32]=N[405], [39]=N[305], [40]=N[318], [41]=N[445], [42]=N[218], [44]=N[319], [45]=N[446], [46]=N[447], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[448], [71]=N[232], [73]=N[449], [74]=N[450], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [254]=N[248]}}
N[452] = {title="SR Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[601], {op="many", body={N[451]}}, {op="pad"}}}}}
N[453] = {title="Movement Authority", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[451]}}, {op="pad"}}}}}
N[454] = {title="SM Authorisation", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], V[277], V[722], V[800], {op="many", body={N[451]}}, {op="pad"}}}}}
N[455] = {title="Request to Shorten MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[451]}}, {op="pad"}}}}}
N[456] = {title="General message", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[451]}}, {op="pad"}}}}}
N[457] = {title="SH Authorised", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[718], {op="many", body={N[451]}}, {op="pad"}}}}}
N[458] = {title="MA with Shifted Location Reference", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], V[277], V[722], {op="many", body={N[451]}}, {op="pad"}}}}}
N[459] = {title="Infill MA", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[600], V[278], {op="many", body={N[451]}}, {op="pad"}}}}}
N[460] = {op="one_of", noun="message", peek=8, cases={[2]=N[452], [3]=N[453], [4]=N[454], [5]=N[413], [6]=N[252], [7]=N[414], [8]=N[253], [9]=N[455], [15]=N[338], [16]=N[256], [18]=N[257], [24]=N[456], [27]=N[259], [28]=N[457], [32]=N[261], [33]=N[458], [34]=N[342], [37]=N[459], [38]=N[420], [39]=N[265], [40]=N[266], [41]=N[267], [43]=N[268], [45]=N[269]}}
V[814] = {name="M_LEVEL", bits=3, labels={[0]="level 0", [1]="level NTC", [2]="level 1", [3]="level 2"}, spare={{4, 7}}}
N[461] = {title="Position Report", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[801], V[729], V[802], V[814], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[462] = {title="Position Report based on two balise groups", body={{op="sized", body={V[427], {op="length", var=V[428], per=1}, V[277], V[278], V[732], V[279], V[280], V[281], V[282], V[283], V[726], {op="when", key="Q_INTEGRITY", values={{1, 2}}, body={V[727]}}, V[801], V[729], V[802], V[814], {op="when", key="M_LEVEL", values={{1, 1}}, body={V[107]}}}}}}
N[463] = {op="one_of", noun="packet", peek=8, cases={[0]=N[461], [1]=N[462]}}
N[464] = {title="Validated Train Data", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[463]}}, {op="group", body={N[349]}}, {op="pad"}}}}}
N[465] = {title="Request for Shunting", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[463]}}, {op="pad"}}}}}
N[466] = {title="Request for Supervised Manoeuvre", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[463]}}, {op="group", body={N[428]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[467] = {title="MA Request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[793], {op="group", body={N[463]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[468] = {title="Safe consist length information", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[463]}}, {op="group", body={N[428]}}, {op="pad"}}}}}
N[469] = {title="Train Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[463]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[470] = {title="Request to shorten MA is granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[463]}}, {op="pad"}}}}}
N[471] = {title="Request to shorten MA is rejected", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[718], {op="group", body={N[463]}}, {op="pad"}}}}}
N[472] = {title="Acknowledgement of Emergency Stop", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[719], V[794], {op="group", body={N[463]}}, {op="pad"}}}}}
N[473] = {title="Track Ahead Free Granted", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], {op="group", body={N[463]}}, {op="pad"}}}}}
N[474] = {title="End of Mission", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[810], {op="group", body={N[463]}}, {op="pad"}}}}}
N[475] = {title="Radio infill request", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[329], V[624], V[739], {op="group", body={N[463]}}, {op="pad"}}}}}
N[476] = {title="SoM Position Report", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[740], {op="group", body={N[463]}}, {op="many", body={N[430]}}, {op="pad"}}}}}
N[477] = {title="Text message acknowledged by driver", body={{op="sized", body={V[268], {op="length", var=V[598], per=8}, V[599], V[286], V[780], {op="group", body={N[463]}}, {op="pad"}}}}}
N[478] = {op="one_of", noun="message", peek=8, cases={[129]=N[464], [130]=N[465], [131]=N[466], [132]=N[467], [133]=N[468], [136]=N[469], [137]=N[470], [138]=N[471], [146]=N[287], [147]=N[472], [149]=N[473], [150]=N[474], [153]=N[475], [154]=N[292], [155]=N[293], [156]=N[294], [157]=N[476], [158]=N[477], [159]=N[443]}}
V[815] = {name="Q_UPDOWN", bits=1, labels={[0]="down-link", [1]="up-link"}}
V[816] = {name="Q_MEDIA", bits=1, labels={[0]="balise", [1]="loop"}}
V[817] = {name="N_PIG", bits=3, labels={[0]="balise 1", [1]="balise 2", [2]="balise 3", [3]="balise 4", [4]="balise 5", [5]="balise 6", [6]="balise 7", [7]="balise 8"}}
V[818] = {name="N_TOTAL", bits=3, labels={[0]="1 in the group", [1]="2 in the group", [2]="3 in the group", [3]="4 in the group", [4]="5 in the group", [5]="6 in the group", [6]="7 in the group", [7]="8 in the group"}}
V[819] = {name="M_DUP", bits=2, labels={[0]="no duplicate", [1]="duplicate of the next", [2]="duplicate of the previous"}, spare={{3, 3}}}
V[820] = {name="M_MCOUNT", bits=8, labels={[254]="fits no telegram", [255]="fits all telegrams"}}
N[479] = {title="End of Information", body={V[427]}}
N[480] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[3]=N[209], [5]=N[210], [12]=N[211], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[215], [39]=N[216], [41]=N[217], [42]=N[218], [44]=N[219], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[223], [57]=N[224], [58]=N[225], [63]=N[226], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[230], [70]=N[231], [71]=N[232], [72]=N[233], [76]=N[234], [79]=N[235], [80]=N[236], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[246], [141]=N[247], [254]=N[248], [255]=N[479]}}
N[481] = {title="Virtual Balise Cover marker", body={{op="sized", body={V[427], V[602], {op="length", var=V[428], per=1}, V[354]}}}}
N[482] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[2]=N[298], [3]=N[209], [5]=N[210], [6]=N[299], [12]=N[211], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[215], [39]=N[216], [41]=N[217], [42]=N[218], [44]=N[219], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[223], [57]=N[224], [58]=N[225], [63]=N[226], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[230], [70]=N[231], [71]=N[232], [72]=N[233], [76]=N[234], [79]=N[235], [80]=N[236], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[246], [141]=N[247], [145]=N[301], [200]=N[481], [203]=N[302], [206]=N[303], [207]=N[304], [239]=N[305], [254]=N[248], [255]=N[479]}}
N[483] = {title="Virtual Balise Cover marker", body={V[427], V[354]}}
N[484] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[0]=N[483], [2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [39]=N[305], [40]=N[318], [41]=N[217], [42]=N[218], [44]=N[319], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[304], [71]=N[232], [72]=N[325], [76]=N[326], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [254]=N[248], [255]=N[479]}}
N[485] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[0]=N[483], [2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [39]=N[305], [40]=N[318], [41]=N[217], [42]=N[218], [44]=N[319], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[304], [71]=N[232], [73]=N[374], [74]=N[375], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [254]=N[248], [255]=N[479]}}
N[486] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[0]=N[483], [2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [31]=N[404], [32]=N[405], [39]=N[305], [40]=N[318], [41]=N[217], [42]=N[218], [44]=N[319], [45]=N[220], [46]=N[221], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[304], [71]=N[232], [73]=N[406], [74]=N[407], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [245]=N[408], [254]=N[248], [255]=N[479]}}
N[487] = {op="one_of", noun="packet", peek=8, other=N[193], cases={[0]=N[483], [2]=N[298], [3]=N[315], [5]=N[210], [6]=N[299], [12]=N[211], [13]=N[316], [15]=N[212], [16]=N[213], [21]=N[214], [27]=N[317], [31]=N[404], [32]=N[405], [39]=N[305], [40]=N[318], [41]=N[445], [42]=N[218], [44]=N[319], [45]=N[446], [46]=N[447], [49]=N[222], [51]=N[320], [52]=N[321], [57]=N[224], [58]=N[225], [63]=N[226], [64]=N[322], [65]=N[227], [66]=N[228], [67]=N[229], [68]=N[323], [69]=N[324], [70]=N[448], [71]=N[232], [73]=N[449], [74]=N[450], [79]=N[327], [80]=N[328], [88]=N[329], [90]=N[237], [131]=N[238], [132]=N[239], [133]=N[240], [134]=N[241], [135]=N[300], [136]=N[242], [137]=N[243], [138]=N[244], [139]=N[245], [140]=N[330], [141]=N[247], [143]=N[331], [145]=N[301], [180]=N[332], [181]=N[333], [254]=N[248], [255]=N[479]}}
local WIRES = {}
WIRES.evc_dmi = {title="openETCS DMI", port=15010, layouts={to={{op="sized", body={V[1], {op="length", var=V[2], per=8}, {op="many", body={N[49]}}, {op="pad"}}}}, from={{op="sized", body={V[1], {op="length", var=V[2], per=8}, {op="many", body={N[71]}}, {op="pad"}}}}}}
WIRES.evc_jru = {title="openETCS JRU", port=30027, layouts={message={N[125]}, supplement={V[264], V[265], V[266], V[267], {op="data", field="EDITIONS", unit=8}}}}
WIRES.evc_subset027 = {title="SUBSET-027 juridical records", port=0, layouts={message={N[176]}}}
WIRES.evc_btm = {title="EVC balise reader", port=15036, layouts={body={V[393], V[394], V[395], {op="when", key="KIND", values={{2, 7}}, body={V[396], {op="when", key="PLACE", values={{0, 0}}, body={V[397], V[398], V[399]}}, {op="when", key="PLACE", values={{1, 1}}, body={V[400]}}, {op="data", field="DATA", unit=8}}}}, trailer={V[401]}}}
WIRES.evc_tiu = {title="openETCS TIU on CAN", port=15034, layouts={commands={V[402], V[403], V[404], V[405], V[406], V[407], {op="skip", width=6}, V[408], V[409], V[410], V[411]}, position={V[412]}, error_minus={V[413]}, error_plus={V[414]}, speed={V[415], V[416], V[417]}, inputs={V[418], V[419], V[420], V[421], V[422], V[423], V[424], V[425], V[426], {op="skip", width=21}}, packets_in={{op="many", body={N[194], {op="pad"}}}}, packets_out={{op="many", body={N[208], {op="pad"}}}}, trailer={V[575], V[576]}}}
WIRES.euroradio = {title="Euroradio", port=7911, layouts={packet={V[577], V[578], V[579], V[580], V[581], V[582], V[583], {op="when", key="PACKET_TYPE", values={{1, 1}}, body={V[584], V[585], V[586], V[587], V[588]}}, {op="when", key="PACKET_TYPE", values={{2, 2}}, body={V[586], V[587]}}, {op="many", body={V[589], V[590], V[591], {op="when", key="MTI", values={{1, 2}}, body={V[592], V[593], V[594]}}, {op="when", key="MTI", values={{2, 3}, {9, 9}}, body={V[595]}}, {op="when", key="MTI", values={{5, 5}}, body={{op="data", field="DATA", unit=8}}}, {op="when", key="MTI", values={{8, 8}}, body={V[596], V[597]}}}}}, mac={V[595]}}}
WIRES.etcs = {title="ETCS language", port=0, layouts={["track 1.0"]={N[270]}, ["train 1.0"]={N[297]}, ["track 1.1"]={N[314]}, ["train 1.1"]={N[297]}, ["track 2.0"]={N[344]}, ["train 2.0"]={N[366]}, ["track 2.1"]={N[344]}, ["train 2.1"]={N[373]}, ["track 2.2"]={N[384]}, ["train 2.2"]={N[403]}, ["track 2.3"]={N[421]}, ["train 2.3"]={N[444]}, ["track 3.0"]={N[460]}, ["train 3.0"]={N[478]}, ["balise 1.0"]={V[815], V[721], V[816], V[817], V[818], V[819], V[820], V[329], V[624], V[525], {op="many", last={"NID_PACKET", 255}, body={N[480]}}}, ["loop 1.0"]={V[815], V[721], V[816], V[329], V[706], {op="many", last={"NID_PACKET", 255}, body={N[480]}}}, ["balise 1.1"]={V[815], V[721], V[816], V[817], V[818], V[819], V[820], V[329], V[624], V[525], {op="many", last={"NID_PACKET", 255}, body={N[482]}}}, ["loop 1.1"]={V[815], V[721], V[816], V[329], V[706], {op="many", last={"NID_PACKET", 255}, body={N[482]}}}, ["balise 2.0"]={V[815], V[721], V[816], V[817], V[818], V[819], V[820], V[329], V[624], V[525], {op="many", last={"NID_PACKET", 255}, body={N[484]}}}, ["loop 2.0"]={V[815], V[721], V[816], V[329], V[706], {op="many", last={"NID_PACKET", 255}, body={N[484]}}}, ["balise 2.1"]={V[815], V[721], V[816], V[817], V[818], V[819], V[820], V[329], V[624], V[525], {op="many", last={"NID_PACKET", 255}, body={N[484]}}}, ["loop 2.1"]={V[815], V[721], V[816], V[329], V[706], {op="many", last={"NID_PACKET", 255}, body={N[484]}}}, ["balise 2.2"]={V[815], V[721], V[816], V[817], V[818], V[819], V[820], V[329], V[624], V[525], {op="many", last={"NID_PACKET", 255}, body={N[485]}}}, ["loop 2.2"]={V[815], V[721], V[816], V[329], V[706], {op="many", last={"NID_PACKET", 255}, body={N[485]}}}, ["balise 2.3"]={V[815], V[721], V[816], V[817], V[818], V[819], V[820], V[329], V[624], V[525], {op="many", last={"NID_PACKET", 255}, body={N[486]}}}, ["loop 2.3"]={V[815], V[721], V[816], V[329], V[706], {op="many", last={"NID_PACKET", 255}, body={N[486]}}}, ["balise 3.0"]={V[815], V[721], V[816], V[817], V[818], V[819], V[820], V[329], V[624], V[525], {op="many", last={"NID_PACKET", 255}, body={N[487]}}}, ["loop 3.0"]={V[815], V[721], V[816], V[329], V[706], {op="many", last={"NID_PACKET", 255}, body={N[487]}}}}}
local CAN_IDENTIFIERS = {commands=256, position=272, error_minus=273, error_plus=274, speed=275, inputs=288, packets_in=512, packets_out=513}
local VERSIONS = {"3.0", "2.3", "2.2", "2.1", "2.0", "1.1", "1.0"}

-- Reads bytes by a layout into a tree of items, and shows such a tree. It follows evc.language.bits.
-- Only arithmetic is used on the bits, so that it runs on Lua 5.2 to 5.4.

local WIDEST_NUMBER = 52
local SCALES_M = { [0] = 0.1, 1, 10 }

local function fail(cause, ...) error({ cause = cause:format(...) }) end

local function within(ranges, value)
  for _, range in ipairs(ranges) do
    if value and value >= range[1] and value <= range[2] then return true end
  end
  return false
end

local function bits_at(bytes, position, width)
  local value, left = 0, width
  while left > 0 do
    local offset = position % 8
    local taken = math.min(8 - offset, left)
    local part = math.floor(bytes:byte(math.floor(position / 8) + 1) / 2 ^ (8 - offset - taken)) % 2 ^ taken
    value, position, left = value * 2 ^ taken + part, position + taken, left - taken
  end
  return math.floor(value)
end

-- With the odd bits in the first byte if it is a number, and else in the last.
local function bytes_at(bytes, position, width, as_number)
  local found, stop = {}, position + width
  while position < stop do
    local taken = math.min(stop - position, as_number and #found == 0 and (width - 1) % 8 + 1 or 8)
    found[#found + 1] = string.char(math.floor(bits_at(bytes, position, taken) * 2 ^ (as_number and 0 or 8 - taken)))
    position = position + taken
  end
  return table.concat(found)
end

local function hex(bytes) return (bytes:gsub(".", function(c) return ("%02x"):format(c:byte()) end)) end

-- Others' text, from ISO 8859-1 to UTF-8, with its control characters spelt out.
local function shown(bytes)
  return (bytes:gsub("[^ -~]", function(c)
    local code = c:byte()
    if code < 160 then return ("\\x%02x"):format(code) end
    return string.char(192 + math.floor(code / 64), 128 + code % 64)
  end))
end

local function flags_of(var, bytes)
  local names = {}
  for number, name in ipairs(var.flags) do
    if bits_at(bytes, 8 * #bytes - number, 1) == 1 then names[#names + 1] = name end
  end
  return #names > 0 and table.concat(names, ", ") or "none"
end

local function meaning(item)
  local var, code, value = item.var, item.code, item.value
  if var.labels and var.labels[code] then return var.labels[code] end
  if var.spare and within(var.spare, code) then return "spare" end
  if var.style == "flags" then return flags_of(var, item.bytes) end
  if var.style == "text" then return shown((item.bytes:gsub("\0+$", ""))) end
  if var.style == "digits" then return (hex(item.bytes):gsub("f", "")) end
  if not code then return nil end
  if var.style == "group" then return ("country %d, group %d"):format(math.floor(code / 16384), code % 16384) end
  if var.style == "scaled" then return SCALES_M[item.scale] and ("%.7g m"):format(value * SCALES_M[item.scale]) end
  if var.unit or var.step then return (("%.12g %s"):format(value * (var.step or 1), var.unit or ""):gsub(" $", "")) end
end

-- A reader has `bytes`, `position`, `limit` and the `items` that it adds to. A record has the values read so
-- far, and falls back on those of the record around it.
local STEPS = {}

local function take(reader, width, name)
  local start = reader.position
  if start + width > reader.limit then fail("%s is cut short", name) end
  reader.position = start + width
  return start
end

local function add(reader, item)
  reader.items[#reader.items + 1] = item
  return item
end

local function variable(reader, var, record)
  local start = take(reader, var.bits, var.name)
  local item = add(reader, { name = var.name, var = var, start = start, stop = reader.position, scale = record[var.scale or ""] })
  if var.bits <= WIDEST_NUMBER then
    item.code = bits_at(reader.bytes, start, var.bits)
    item.value = var.signed and item.code >= 2 ^ (var.bits - 1) and math.floor(item.code - 2 ^ var.bits) or item.code
    record[var.key or var.name] = item.value
  end
  item.bytes = bytes_at(reader.bytes, start, var.bits, true)
  return item.value
end

local function run(reader, body, record)
  for _, step in ipairs(body) do
    if step.op then STEPS[step.op](reader, step, record) else variable(reader, step, record) end
  end
  return record
end

local function inner(record) return setmetatable({}, { __index = record }) end

local function titled(reader, title, body, record)
  local outer, item = reader.items, add(reader, { title = title, start = reader.position, items = {} })
  reader.items = item.items
  run(reader, body, record)
  reader.items, item.stop = outer, reader.position
  return item
end

function STEPS.when(reader, step, record)
  if within(step.values, record[step.key]) then run(reader, step.body, record) end
end

function STEPS.group(reader, step, record) run(reader, step.body, inner(record)) end

function STEPS.loop(reader, step, record)
  local function once(number) titled(reader, ("%s [%d]"):format(step.key, number), step.body, inner(record)) end
  if step.first then once(1) end
  local count = type(step.count) == "string" and record[step.count] or variable(reader, step.count, record)
  for number = 1, count do once(number + (step.first and 1 or 0)) end
end

function STEPS.many(reader, step, record)
  while step.last or reader.limit - reader.position >= 8 do
    local own = run(reader, step.body, inner(record))
    if step.last and own[step.last[1]] == step.last[2] then return end
  end
end

function STEPS.sized(reader, step, record)
  local start, limit = reader.start, reader.limit
  reader.start = reader.position
  run(reader, step.body, record)
  if reader.position ~= reader.limit then fail("the length is %d bits more than the content", reader.limit - reader.position) end
  reader.start, reader.limit = start, limit
end

function STEPS.length(reader, step, record)
  local stop = reader.start + variable(reader, step.var, record) * step.per
  if stop > reader.limit or stop < reader.position then fail("%s does not fit the data", step.var.name) end
  reader.limit = stop
end

function STEPS.one_of(reader, step, record)
  local number = bits_at(reader.bytes, take(reader, step.peek, "a " .. step.noun), step.peek)
  local case = step.cases[number] or step.other or fail("%s %d is unknown", step.noun, number)
  reader.position = reader.position - step.peek
  local title = ("%s %d: %s"):format(step.noun:gsub("^.", string.upper), number, case.title)
  reader.titles[#reader.titles + 1] = case.title
  titled(reader, title, case.body, record)
end

function STEPS.text(reader, step, record)
  local width = 8 * variable(reader, step.count, record)
  local start = take(reader, width, step.field)
  add(reader, { name = step.field, start = start, stop = reader.position, text = bytes_at(reader.bytes, start, width) })
end

function STEPS.data(reader, step, record)
  local width = math.floor((reader.limit - reader.position) / step.unit) * step.unit
  local start = take(reader, width, step.field)
  if width > 0 then
    add(reader, { name = step.field, start = start, stop = reader.position, data = bytes_at(reader.bytes, start, width), record = record })
  end
end

function STEPS.pad(reader) take(reader, -reader.position % 8, "the padding") end

function STEPS.skip(reader, step) take(reader, step.width, "a reserved field") end

-- Gives the `items` and `titles` read, the `record`, the `size` in bytes, and the `fault` that ended it if any.
local function read(layout, bytes)
  local items, record = {}, {}
  local reader = { bytes = bytes, position = 0, start = 0, limit = 8 * #bytes, items = items, titles = {} }
  local sound, fault = pcall(run, reader, layout, record)
  if not sound and type(fault) ~= "table" then error(fault) end
  return { items = items, titles = reader.titles, record = record, size = math.ceil(reader.position / 8), fault = not sound and fault.cause }
end

-- Variables of one name share a field, which must hold the widest of them.
local function survey(body, found)
  for _, step in ipairs(body) do
    local var = not step.op and step or step.var or type(step.count) == "table" and step.count
    if var then
      local known = found[var.name] or { bits = 0 }
      found[var.name] = { bits = math.max(var.bits, known.bits), signed = var.signed or known.signed }
    end
    if step.field then found[step.field] = { kind = step.op == "text" and "string" or "bytes", bits = 0 } end
    if step.body then survey(step.body, found) end
    for _, case in pairs(step.cases or {}) do survey(case.body, found) end
    if step.other then survey(step.other.body, found) end
  end
end

local function declare(name, wire)
  local found, fields = {}, {}
  for _, layout in pairs(wire.layouts) do survey(layout, found) end
  wire.proto, wire.fields, wire.kinds = Proto(name, wire.title), {}, {}
  for field, seen in pairs(found) do
    local kind = seen.kind or seen.bits > WIDEST_NUMBER and "bytes"
      or (seen.signed and "int" or "uint") .. (seen.bits > (seen.signed and 31 or 32) and "64" or "32")
    wire.kinds[field], wire.fields[field] = kind, ProtoField[kind](name .. "." .. field:lower(), field)
    fields[#fields + 1] = wire.fields[field]
  end
  wire.note = ProtoField.string(name .. ".note", "Note")
  fields[#fields + 1] = wire.note
  wire.fault = ProtoExpert.new(name .. ".fault", "Cannot be decoded", expert.group.MALFORMED, expert.severity.ERROR)
  wire.proto.fields, wire.proto.experts = fields, { wire.fault }
end

local function add_field(wire, tree, range, item)
  local field, kind = wire.fields[item.name], wire.kinds[item.name]
  if item.text then return tree:add(field, range, shown(item.text)) end
  if kind == "bytes" then
    -- Wireshark takes as many bytes of the value as the range is long.
    local bytes = item.data or item.bytes
    return tree:add(field, range:range(0, #bytes), bytes)
  end
  return tree:add(field, range, kind == "int64" and Int64(item.value) or kind == "uint64" and UInt64(item.value) or item.value)
end

-- `embed` is called for each field of bytes, with its node in the tree.
local function show(wire, tree, range, items, embed)
  for _, item in ipairs(items) do
    local first = math.min(math.floor(item.start / 8), range:len() - 1)
    local part = range:range(first, (item.stop and math.ceil(item.stop / 8) or range:len()) - first)
    if item.title then
      show(wire, tree:add(part, item.title), range, item.items, embed)
    else
      local node, text = add_field(wire, tree, part, item), item.var and meaning(item)
      if text then node:append_text(" = " .. text) end
      if item.data and embed then embed(node, item.data, item.record, part) end
    end
  end
end

-- The framing of each wire, and what lies within its messages.

for name, wire in pairs(WIRES) do declare(name, wire) end
local DMI, JRU, S027, BTM, TIU = WIRES.evc_dmi, WIRES.evc_jru, WIRES.evc_subset027, WIRES.evc_btm, WIRES.evc_tiu
local RADIO, ETCS = WIRES.euroradio, WIRES.etcs
local MORE, NOISE = 0, -1
local MOST_TOLD = 8

local function crc16(bytes)
  local crc = 0xFFFF
  for at = 1, #bytes do
    crc = bit.bxor(crc, bytes:byte(at) * 256)
    for _ = 1, 8 do crc = bit.bxor(crc * 2, crc >= 0x8000 and 0x11021 or 0) end
  end
  return crc
end

local function crc32(bytes)
  local crc = bit.bnot(0)
  for at = 1, #bytes do
    crc = bit.bxor(crc, bytes:byte(at))
    for _ = 1, 8 do crc = bit.bxor(bit.rshift(crc, 1), crc % 2 == 1 and bit.bnot(0x12477CDF) or 0) end
  end
  return bit.bnot(crc) % 2 ^ 32
end

local function range_of(bytes, title) return ByteArray.new(hex(bytes)):tvb(title):range() end

-- The titles of the frame that is being dissected, for the column Info.
local told = {}

local function tell(title)
  if #told < MOST_TOLD and told[#told] ~= title then told[#told + 1] = title end
end

local function present(wire, tree, range, result, embed)
  local node = tree:add(wire.proto, range)
  for _, title in ipairs(result.titles) do tell(title) end
  show(wire, node, range, result.items, embed)
  if result.fault then node:add_proto_expert_info(wire.fault, result.fault) end
  return node
end

-- The ETCS language

ETCS.proto.prefs.version = Pref.string("System version of radio messages", "", "Such as 1.1. Empty: the newest that fits")

local function read_radio(bytes)
  local side, first = bytes:byte(1) >= 128 and "train " or "track ", nil
  for _, version in ipairs({ ETCS.proto.prefs.version, table.unpack(VERSIONS) }) do
    local result = ETCS.layouts[side .. version] and read(ETCS.layouts[side .. version], bytes)
    if result and not result.fault then return result end
    first = first or result
  end
  return first
end

local function radio_message(tree, bytes) present(ETCS, tree, range_of(bytes, "Radio message"), read_radio(bytes)) end

local function telegram(tree, bytes)
  if #bytes < 2 then return end
  local kind, x, y = bits_at(bytes, 8, 1) == 1 and "loop" or "balise", bits_at(bytes, 1, 3), bits_at(bytes, 4, 4)
  local layout = ETCS.layouts[kind .. " " .. VERSIONS[1]]
  for lower = 0, y do layout = ETCS.layouts[("%s %d.%d"):format(kind, x, lower)] or layout end
  local result = read(layout, bytes)
  if result.record.NID_BG then tell(("Group %d-%d"):format(result.record.NID_C, result.record.NID_BG)) end
  present(ETCS, tree, range_of(bytes, "Telegram"), result)
end

function ETCS.size(bytes)
  if #bytes < 3 then return MORE end
  local size = bits_at(bytes, 8, 10)
  return size >= 10 and size or NOISE
end

function ETCS.read(bytes) return read_radio(bytes) end

-- The DMI

local function dmi_layout(bytes) return DMI.layouts[({ [1] = "to", [3] = "from" })[bytes:byte(1)]] end

function DMI.size(bytes)
  if not dmi_layout(bytes) then return NOISE end
  if #bytes < 3 then return MORE end
  return bits_at(bytes, 8, 16) >= 3 and bits_at(bytes, 8, 16) or NOISE
end

function DMI.read(bytes) return read(dmi_layout(bytes), bytes) end

-- The recorder

local function record_content(wire, number, node, bytes, range)
  if number == 6 or number == 7 then
    telegram(node, bytes)
  elseif number == 5 or (number >= 8 and number <= 10) then
    radio_message(node, bytes)
  elseif number == 255 and bytes:sub(1, 4) == "EVC " then
    local words = shown(bytes:sub(5):match("^[^\0]*"))
    node:add(wire.note, range, words)
    tell(words)
  end
end

function S027.size(bytes)
  if not S027.layouts.message[1].cases[bytes:byte(1)] then return NOISE end
  if #bytes < 3 then return MORE end
  return bits_at(bytes, 8, 11) >= 39 and bits_at(bytes, 8, 11) or NOISE
end

function S027.read(bytes) return read(S027.layouts.message, bytes) end

function S027.embed(node, bytes, record, range) record_content(S027, record.NID_MESSAGE, node, bytes, range) end

function JRU.size(bytes)
  if not JRU.layouts.message[1].cases[bytes:byte(1)] then return NOISE end
  if bytes:byte(1) ~= 0 then
    local result = read(JRU.layouts.message, bytes)
    return result.fault and MORE or result.size
  end
  if #bytes < 3 then return MORE end
  local size = bits_at(bytes, 8, 16)
  return size >= 40 and size <= 16384 and size or NOISE
end

function JRU.read(bytes)
  local result = read(JRU.layouts.message, bytes)
  result.weak = bytes:byte(1) ~= 0
  if not result.weak then result.titles = { result.record.JRU_N_PACKET ~= 1 and result.titles[2] or nil } end
  return result
end

function JRU.embed(node, bytes, record, range)
  if record.NID_PACKET ~= 255 or bytes:sub(1, 4) ~= "EVC\1" then
    return record_content(JRU, record.NID_PACKET, node, bytes, range)
  end
  show(JRU, node, range, read(JRU.layouts.supplement, bytes).items, function(editions, messages, _, part)
    local result = S027.read(messages)
    -- A packet before this one has shown the record's content already.
    if record.JRU_N_PACKET > 1 then result.titles = {} end
    present(S027, editions, part:range(0, result.size), result, record.JRU_N_PACKET == 1 and S027.embed)
  end)
end

-- The balise reader: SLIP frames

local function unescaped(bytes) return (bytes:gsub("\192", ""):gsub("\219\220", "\192"):gsub("\219\221", "\219")) end

function BTM.size(bytes)
  local _, stop = bytes:find("^\192*[^\192]+\192")
  return stop or #bytes > 1030 and NOISE or MORE
end

function BTM.read(bytes)
  local frame = unescaped(bytes)
  local result = read(BTM.layouts.body, frame:sub(1, -5))
  if #frame < 5 or crc32(frame:sub(1, -5)) ~= bits_at(frame, 8 * #frame - 32, 32) then result.fault = "the CRC is wrong" end
  if result.items[1] then result.titles = { (meaning(result.items[1]):lower():gsub("_", " ")) } end
  return result
end

function BTM.present(tree, range, result)
  local frame = unescaped(range:raw())
  if #frame ~= range:len() - 2 then range = range_of(frame, "Frame") else range = range:range(1, #frame) end
  local node = present(BTM, tree, range, result, function(data, bytes, record)
    if record.KIND == 2 or record.KIND == 5 then telegram(data, bytes) end
  end)
  if #frame > 4 then show(BTM, node, range:range(#frame - 4), read(BTM.layouts.trailer, frame:sub(-4)).items) end
end

-- Euroradio

function RADIO.size(bytes)
  if #bytes < 10 then return MORE end
  local size = bits_at(bytes, 0, 16) + 2
  return size >= 10 and crc16(bytes:sub(1, 8)) == bits_at(bytes, 64, 16) and size or NOISE
end

function RADIO.read(bytes)
  local result = read(RADIO.layouts.packet, bytes)
  for _, item in ipairs(result.items) do
    if item.name == "PACKET_TYPE" or item.name == "MTI" then result.titles = { meaning(item) } end
  end
  return result
end

function RADIO.embed(node, bytes, _, range)
  if #bytes <= 8 then return end
  radio_message(node, bytes:sub(1, -9))
  show(RADIO, node, range:range(#bytes - 8), read(RADIO.layouts.mac, bytes:sub(-8)).items)
end

-- The vehicle: CAN frames, as such or as the lines of an SLCAN adapter

for name, identifier in pairs(CAN_IDENTIFIERS) do
  TIU.proto.prefs[name] = Pref.uint("Identifier of " .. name, identifier, "As tiu.ids." .. name .. ", in decimal")
end

local function frame_name(identifier)
  for name in pairs(CAN_IDENTIFIERS) do
    if TIU.proto.prefs[name] == identifier then return name end
  end
end

local function is_protected(identifier, bytes)
  local covered = ByteArray.new(("%08x"):format(identifier)):raw() .. bytes:sub(1, -3)
  return #bytes > 3 and crc16(covered) == bits_at(bytes, 8 * #bytes - 16, 16)
end

-- ISO-TP is put together on the first pass, and the messages are kept for the later ones.
local unfinished, finished = {}, {}

function TIU.proto.init() unfinished, finished = {}, {} end

local function transported(pinfo, identifier, bytes)
  local kind, low = bits_at(bytes, 0, 4), bits_at(bytes, 4, 4)
  if kind == 0 then return bytes:sub(2, 1 + low) end
  local stream, frame = identifier .. " " .. pinfo.src_port, pinfo.number .. " " .. identifier .. " " .. bytes
  local partial = unfinished[stream]
  if not pinfo.visited and kind == 1 and #bytes > 2 then
    unfinished[stream] = { size = bits_at(bytes, 4, 12), bytes = bytes:sub(3), number = 1 }
  elseif not pinfo.visited and kind == 2 and partial and low == partial.number % 16 then
    partial.bytes, partial.number = partial.bytes .. bytes:sub(2), partial.number + 1
    if #partial.bytes >= partial.size then finished[frame], unfinished[stream] = partial.bytes:sub(1, partial.size), nil end
  end
  return finished[frame]
end

local function can_frame(pinfo, tree, range, identifier, bytes)
  local name = frame_name(identifier)
  local label = ("0x%X %s"):format(identifier, name or "of another node")
  if name and #bytes > 0 and name:match("^packets") then
    local kind = ({ "first frame", "consecutive frame", "flow control" })[bits_at(bytes, 0, 4)]
    label, bytes = kind and label .. ", ISO-TP " .. kind or label, transported(pinfo, identifier, bytes) or ""
  end
  if not name or #bytes <= 3 then
    tell(name or label)
    return tree:add(TIU.proto, range):append_text(", " .. label)
  end
  local result, whole = read(TIU.layouts[name], bytes:sub(1, -4)), range_of(bytes, name)
  if not is_protected(identifier, bytes) then result.fault = "the CRC is wrong" end
  if #result.titles == 0 then tell(name) end
  local node = present(TIU, tree, whole, result):append_text(", " .. label)
  show(TIU, node, whole:range(#bytes - 3), read(TIU.layouts.trailer, bytes:sub(-3)).items)
end

function TIU.size(bytes) return bytes:find("[\r\7]") or #bytes > 64 and NOISE or MORE end

function TIU.read(bytes)
  local identifier, size, data = bytes:match("^t(%x%x%x)(%d)(%x*)\r$")
  if not identifier then identifier, size, data = bytes:match("^T(%x%x%x%x%x%x%x%x)(%d)(%x*)\r$") end
  if identifier and #data == 2 * tonumber(size) then
    return { identifier = tonumber(identifier, 16), data = #data > 0 and ByteArray.new(data):raw() or "" }
  end
  return { weak = true, fault = not bytes:match("^[COSLVNzZ]?%x*[\r\7]$") and "this is no line of SLCAN" }
end

function TIU.present(tree, range, result, pinfo)
  if result.identifier then return can_frame(pinfo, tree, range, result.identifier, result.data) end
  local node = tree:add(TIU.proto, range):append_text(", adapter line " .. shown(range:raw():sub(1, -2)))
  if result.fault then node:add_proto_expert_info(TIU.fault, result.fault) end
  tell("adapter")
end

-- Streams. A wire says how long its next message is, and reads one.

local LOOK_AHEAD = 1100
local NO_PORTS = 0

local function conclude(wire, pinfo)
  pinfo.cols.protocol = wire.proto.name
  if #told > 0 then pinfo.cols.info = table.concat(told, "; ") end
  told = {}
end

local function dissect_stream(wire, tvb, pinfo, tree)
  local bytes, at, noise = tvb:raw(), 0, nil
  local function end_noise()
    if noise then tree:add(wire.proto, tvb(noise, at - noise)):add_proto_expert_info(wire.fault, "these bytes are no message") end
    noise = nil
  end
  while at < #bytes do
    local size = wire.size(bytes:sub(at + 1, at + LOOK_AHEAD))
    local whole = size > 0 and at + size <= #bytes
    local result = whole and wire.read(bytes:sub(at + 1, at + size))
    -- Within noise, only a message that is whole and sound counts as one.
    if size == NOISE or (noise and (not result or result.fault or result.weak)) then
      noise, at = noise or at, at + 1
    elseif not whole then
      pinfo.desegment_offset, pinfo.desegment_len = at, DESEGMENT_ONE_MORE_SEGMENT
      break
    else
      end_noise()
      if wire.present then wire.present(tree, tvb(at, size), result, pinfo) else present(wire, tree, tvb(at, size), result, wire.embed) end
      at = at + size
    end
  end
  end_noise()
  conclude(wire, pinfo)
  return #bytes
end

-- Whether a segment is this wire's: "surely" if it has a sound message that noise is unlikely to be.
local function recognise(wire, bytes)
  local at = 0
  while at < #bytes do
    local size = wire.size(bytes:sub(at + 1, at + LOOK_AHEAD))
    local result = size > 0 and at + size <= #bytes and wire.read(bytes:sub(at + 1, at + size))
    if not result or result.fault then return nil end
    if not result.weak and size > 3 then return "surely" end
    at = at + size
  end
  return at > 1 and "perhaps"
end

local function dissect_can(tvb, pinfo, tree)
  can_frame(pinfo, tree, tvb(), pinfo.match_uint, tvb:raw())
  conclude(TIU, pinfo)
  return tvb:len()
end

for _, wire in ipairs({ ETCS, S027, DMI, JRU, TIU, BTM, RADIO }) do
  function wire.proto.dissector(tvb, pinfo, tree)
    if wire == TIU and pinfo.port_type == NO_PORTS then return dissect_can(tvb, pinfo, tree) end
    -- Both formats of the recorder, and both framings of the radio, come to the same port.
    local other = wire == JRU and S027 or wire == RADIO and ETCS
    if other and recognise(other, tvb:raw()) == "surely" and recognise(wire, tvb:raw()) ~= "surely" then
      pinfo.conversation = other.proto
      return dissect_stream(other, tvb, pinfo, tree)
    end
    return dissect_stream(wire, tvb, pinfo, tree)
  end
  wire.proto:register_heuristic("tcp", function(tvb, pinfo, tree)
    local verdict = recognise(wire, tvb:raw())
    if verdict == "surely" then pinfo.conversation = wire.proto end
    return verdict and dissect_stream(wire, tvb, pinfo, tree) > 0 or false
  end)
  local ports = DissectorTable.get("tcp.port")
  if wire.port > 0 then ports:add(wire.port, wire.proto) else ports:add_for_decode_as(wire.proto) end
end

local claimed = {}

local function can_table(identifier) return DissectorTable.get(identifier > 0x7FF and "can.extended_id" or "can.id") end

local function claim_identifiers()
  for _, identifier in ipairs(claimed) do can_table(identifier):remove(identifier, TIU.proto) end
  claimed = {}
  for name in pairs(CAN_IDENTIFIERS) do claimed[#claimed + 1] = TIU.proto.prefs[name] end
  for _, identifier in ipairs(claimed) do can_table(identifier):add(identifier, TIU.proto) end
end

TIU.proto.prefs_changed = claim_identifiers
claim_identifiers()
