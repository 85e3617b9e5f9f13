# A road bridge over a double-track line, with a pier 3.5 m from the nearer track.
norm: nap-2-0-1.4
id: PS-1
name: Paso superior de ejemplo
structure: road_bridge
imd: 800
clearance_m: 3.5
damage_level: N1
gauge: iberian
tracks: 2
track_device: turnout
device_distance_m: 150
passenger_speed_kmh: 160
passenger_trains_per_day: 60
freight_speed_kmh: 100
freight_trains_per_day: 12
