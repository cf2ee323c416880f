# Rock-physics template:  corecast template configs/template.yaml
# Give `logs`, `seismic` or both. Paths are relative to this file.
logs: ../corecast-demo/data/logs
tops: ../corecast-demo/data/tops.csv
out: ../inversion

zones: [Lower Shale]        # use only this rock; or `interval: [top, base]` in the well's unit
calibrate: true             # fit the template below to those logs first
# porosity_curve: TCMR      # a known porosity and a known TOC make the calibration far surer
# toc_curve: TOC

noise: 0.01                 # the relative error of each input, for the uncertainty
max_misfit: 0.02            # points further than this from the template get no result

# The default template, for Dingshan gas shale. All are fractions.
template:
  porosity: [0.005, 0.065]
  aspect: [0.0006, 0.0066]  # of the cracks
  quartz: [0.20, 0.70]      # of the solids; clay is what the minerals leave
  minerals: {calcite: 0.10, plagioclase: 0.07, kerogen: 0.03}
  crack_share: 0.015        # of the porosity
  fluid: gas                # oil, brine, or {density: 0.8, bulk: 1.0}
  frequency: low            # high is for ultrasonic measurements
  # materials: {clay: {density: 2.6, bulk: 25, shear: 9}}   # g/cm³ and GPa

# toc_coefficients: [0.85, -0.198, 0.144]   # TOC = a + b φ + c φ², φ in percent
# young_limits: [20, 55]                    # of brittleness, GPa; else from the data
# poisson_limits: [0.15, 0.30]

# seismic: [ip.sgy, is.sgy, density.sgy]    # in this order
# impedance_unit: m/s*g/cm3                 # else judged by the values
# inline: 120                               # the sections to show
# crossline: 300
# slice: 2100                               # the map's time or depth; or `horizon: top.txt`
# inline_byte: 189                          # where the line numbers are in a trace header
# crossline_byte: 193
# null_value: -999.25                       # in the volumes written; else NaN
