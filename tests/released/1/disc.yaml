frequency: 7,1 MHz
radiator: {height: 20 ft, radius: 1/2 in}
top_load: {type: disc, radius: resonant}
