"""Words that people type as keys."""

from monoreport.read.hints.hint import CORE, LITZ, TURNS, Hint, absent, say, use
from monoreport.text import _


def _words(rows: dict[str, Hint | str]) -> dict[str, Hint]:
    """Each word of a row with its hint. A plain string is the key in the same group that has the same meaning."""
    return {
        word: Hint(f".{hint}") if isinstance(hint, str) else hint
        for words, hint in rows.items()
        for word in words.split()
    }


_TO_NOTES = _("remove it, or move it to notes")
_AS_LOSS = _("remove it, and allow for its loss in losses.other")
_RESULT = say(_("remove it: this is worked out from the design"))
_MEASURED_RESISTANCE = use(
    "measured.resistance", _("a measured feed resistance"), note=_("for the whole resistance measured at the feed")
)
_WHICH_RESISTANCE = Hint(
    "measured.resistance",
    _("use {key} for all of it at the feed, or ground.resistance for the ground's loss alone"),
    _("a measured feed resistance"),
    _("remove it; ground.resistance is the ground's loss alone"),
)
_INSULATION = use(".insulation", _("insulation on this wire"))
_HALF = use(".diameter", note=_("with twice the radius"))
_OTHER_LOSS = use("losses.other", note=_("in ohms at the feed"))
_CABLE = use("feed.cable", note=_("with its type and length"))
_TUNER = use("transmitter.tuner", note=_("for one in the shack, or feed.match for one at the antenna"))
_PARTS = use("feed.parts", note=_("as in [{{series: 450 pF}}, {{transformer: 4:1}}]"))
_TRANSFORMER = use("feed.parts", note=_("as in [{{transformer: 4:1}}]; or match: transformer, to have one designed"))
_SERIES_OR_SHUNT = say(_("use series or shunt, with the part's size, as in series: 450 pF"))
_RATING = use(".rating", note=_("with its unit, as in 5 kV"))
_MATCH = use("feed.match", _("a choice of matching network"))
_RADIATED = _("as a limit to check; power is what goes into the feed")
_PEAK = use("power", note=_("which is held steady: the carrier, or the peak envelope power for the worst case"))
_EMRP = say(_("multiply it by 3, and give that as eirp under rules"))
_WINDING_METAL = use(
    "coils.former.material", _("a winding of another metal than copper"), _("remove it, and give the coil's q")
)
_TRAP = use("coils.capacitance", _("a trap"), note=_("for the capacitor across the coil"))
_RODS = use("ground.rods", _("a ground rod"), _("give the loss as ground.resistance"))
_ELEVATED = use("ground.radials.height", _("an elevated radial"), _("give the loss as ground.resistance"))
_SCREEN = use("ground.screen", note=_("for mesh on the soil, or with its height for a metal roof"))
_LEAN = use("radiator.lean", _("a leaning radiator"), note=_("in degrees from the vertical"))
_BASE = use("radiator.base", _("a raised feed point"), note=_("for the height of the feed"))
_FEED_PLACE = use(
    "radiator.base", note=_("for a feed at the radiator's foot, or wires.feed for one in a tap, a stub or a gamma rod")
)
_SHUNT = use("feed.shunt", _("a shunt feed"))
_STRAY = use("feed.capacitance", _("the base insulator's capacitance"), note=_("for that of the base insulator"))
_SIDEBANDS = use("feed.sidebands", _("modulation"), note=_("for the highest modulating frequency"))
_RESISTIVITY = use("ground.soil.conductivity", note=_("which is 1 over the resistivity: 200 ohm m is 5 mS/m"))
_DUTY = use("exposure.duty", note=_("for the mean power as a share of the power while the carrier is on"))
_FENCE = use("exposure.fence", note=_("for how far from the feed the public is kept"))
_SWEEP = use("measured.sweep", note=_("for an analyser's file"))
_RESONANCE = use("measured.resonance", note=_("for the frequency at which the reactance is zero"))
_VARIOMETER = use("coils.range", note=_("for a variometer or a roller, as in [200 uH, 700 uH]"))
_SWR_BAND = say(_("write the lowest SWR with its 2:1 band, as in swr: {{swr: 1.2, band: [1.80 MHz, 1.86 MHz]}}"))
_PATH_SOIL = say(_("use ground.soil for one soil all the way, or coverage.path for several"))
_ARRAY = absent(
    _("an array of several driven elements"), _("describe one element, with any others as supports that are not fed")
)
_MECHANICAL = absent(_("mechanical loading, by wind, ice or the pull of guys,"), _TO_NOTES)
_GUYS = absent(
    _("the strength or the layout of guys"),
    _("remove it; give a metal guy that is bonded to the mast under top_load or wires"),
)
_ONE_METAL = absent(_("a metal for one part alone"), _("give one material for the whole radiator or top load"))

# The keys that mean the same wherever they stand, so that moving one cannot change what it says.
MOVABLE = frozenset(
    {"format", "title", "station", "author", "location", "language", "notes", "frequency", "power", "bands", "rules"}
    | {"radiator", "sections", "lattice", "z0", "top_load", "legs", "rim", "coils", "former", "pitch", "feed", "match"}
    | {"ground", "radials", "rods", "soil", "losses", "sidebands", "supports", "measured", "coverage", "exposure"}
    | {"date", "revision", "previous", "photos", "transmitter", "client", "checked_by", "contents"}
)

ANYWHERE = _words(
    {
        "dia diam diametro gauge awg swg wire wire_size wire_gauge wire_diameter od": "diameter",
        "radius": _HALF,
        "metal conductor": "material",
        "len largo longitud": "length",
        "altura": "height",
        "number num n quantity qty": "count",
        "kind tipo": "type",
        "azimuth direction heading bearing": use(".bearing", _("a bearing for this part")),
        "insulation insulated jacket coating": _INSULATION,
        "velocity_factor vf": use(
            ".insulation", _("a velocity factor"), note=_("from which the slowing is worked out")
        ),
        "weight mass wind wind_load wind_speed wind_area ice tension strength breaking_strength viento": _MECHANICAL,
        "array arrays phasing phased phased_array phasing_line four_square foursquare 4_square 4square": _ARRAY,
        "driven driven_element driven_elements second_radiator radiators feeds sources": _ARRAY,
        "guy guys guying guy_wire guy_wires guy_strength guy_tension vientos": _GUYS,
        "colour color cost price brand manufacturer": say(_TO_NOTES),
        "sag": absent(_("sag"), _("give the wire's mean height")),
        "temperature": absent(_("temperature")),
        "comment comments note description remarks notas": use("notes"),
        "efficiency gain bandwidth radiation_resistance effective_height": _RESULT,
        "swr vswr roe": use("measured.swr", note=_("for one that you have read; otherwise it is worked out")),
        "emrp": _EMRP,
    }
)

# By the name of the group that the key stands in. The top level's name is empty.
KEYS = {
    "": _words(
        {
            "freq f qrg frecuencia": "frequency",
            "callsign call call_sign indicativo estacion": "station",
            "name titulo nombre": "title",
            "by designer autor": "author",
            "customer cliente": "client",
            "checked checker reviewer reviewed_by approved_by revisado_por": "checked_by",
            "content reader audience report contenido": "contents",
            "qth site locator grid ubicacion": "location",
            "lang idioma": "language",
            "antenna mast tower vertical whip antena radiador": "radiator",
            "hat top_hat capacity_hat capacitance_hat top_loading sombrero": "top_load",
            "coil loading_coil loading_coils inductor bobina bobinas": "coils",
            "earth tierra": "ground",
            "beam yagi yagis": "beams",
            "garden yard lot land parcela jardin": "plot",
            "screen mesh roof": _SCREEN,
            "vehicle car mobile": use("ground.vehicle"),
            "rule limits regulations": "rules",
            "watts pwr potencia": "power",
            "comment comments note description remarks notas": "notes",
            "tx_power transmitter_power output_power": use("transmitter.power"),
            "tx rig transceiver amplifier transmisor emisor": "transmitter",
            "pep": _PEAK,
            "eirp": use("rules.eirp", note=_RADIATED),
            "erp": use(
                "rules.erp", _("a limit on ERP"), _("multiply it by 1.64, and give that as eirp under rules"), _RADIATED
            ),
            "wavelength lambda": use(".frequency", note=_("in kHz or MHz")),
            "band": use(".frequency", note=_("in kHz or MHz")),
            "frequencies": use("bands", _("more than one frequency"), _("write a file for each")),
            "supersedes replaces predecessor anterior": "previous",
            "version": use("revision", _("a revision of the design"), _TO_NOTES),
            "height": use("radiator.height"),
            "length": say(
                _("put it under what it measures: radiator.height, top_load.length or ground.radials.length")
            ),
            "diameter": use("radiator.diameter"),
            "radius": use("radiator.radius"),
            "material": use("radiator.material"),
            "resistance": _WHICH_RESISTANCE,
            "impedance": use(
                "feed.impedance", note=_("for that of the feed line, or measured.impedance for a reading")
            ),
            "reactance": use("measured.reactance", note=_("for one that you have read")),
            "trim": use("measured.trim"),
            "variometer roller": _VARIOMETER,
            "inductance": use("coils.inductance"),
            "q": use("coils.q", note=_("for a coil's Q; the antenna's is worked out")),
            "current": use("measured.current", _("a measured current"), _("give power")),
            "loss": _OTHER_LOSS,
            "trees buildings": _OTHER_LOSS,
            "conductivity": use("ground.soil.conductivity", note=_("for the soil's")),
            "counterpoise": _ELEVATED,
            "matching": _MATCH,
            "tuner atu": _TUNER,
            "unun balun transformer": _TRANSFORMER,
            "parts": _PARTS,
            "coax cable feedline feed_line": _CABLE,
            "support masts towers": use("supports", _("a metal support nearby"), _AS_LOSS),
            "elements verticals phase": _ARRAY,
            "trap traps": _TRAP,
            "modulation mode": use("transmitter.modulation", note=_("for AM's depth, or feed.sidebands for its width")),
            "measurement measurements as_built medido medidas": "measured",
            "photo image images picture pictures fotos": "photos",
            "safety rf_safety rf_exposure emf mpe exposicion": "exposure",
            "range propagation groundwave ground_wave cobertura": "coverage",
            "feed_point feedpoint feed_position": _FEED_PLACE,
            "contours": use("coverage.contours"),
            "fence": _FENCE,
            "duty duty_cycle": _DUTY,
            "sweep s1p analyser analyzer vna": _SWEEP,
            "resonance resonant_frequency": _RESONANCE,
            "units": say(_("remove it, and write a unit after each value")),
        }
    ),
    "radiator": _words(
        {
            "length": use(".height", note=_("which is the length of an upright radiator")),
            "radio": "radius",
            "section segments tubes": "sections",
            "taper": use(".sections", note=_("each with its length and diameter")),
            "thickness width": use(".diameter", note=_("for the outside of a round conductor")),
            "wall wall_thickness inner_diameter id": absent(_("a tube's wall"), _("give the outside diameter alone")),
            "face face_width": use("radiator.lattice.face"),
            "type": say(_("remove it: diameter makes a wire or a tube, sections a taper, and lattice a tower")),
            "q": say(_("remove it: the radiator's Q is worked out, and q under coils is a coil's own")),
            "resistance": _WHICH_RESISTANCE,
            "impedance": use("measured.impedance", note=_("for a reading; z0 is the characteristic impedance")),
            "characteristic_impedance zo": "z0",
            "capacitance": use("measured.capacitance", _("a measured capacitance")),
            "inductance": use("coils.inductance", note=_("for a loading coil")),
            "conductivity resistivity permeability": use(".material", note=_("with the name of the nearest metal")),
            "angle tilt slope": _LEAN,
            "elevation base_height feed_height height_above_ground": _BASE,
            "wires count cage": absent(_("a radiator of several wires"), _("give the diameter of an equivalent tube")),
            "feed fed feed_at feed_point feedpoint tap": _FEED_PLACE,
            "grounded": _SHUNT,
            "phase": _ARRAY,
        }
    ),
    "sections": _words(
        {
            "height": use(".length", note=_("for this section alone")),
            "material": _ONE_METAL,
            "wall wall_thickness": absent(_("a tube's wall"), _("give the outside diameter alone")),
            "overlap": say(_("remove it, and give as length only what shows")),
        }
    ),
    "wires": _words(
        {
            "fed source driven feed_at feed_point feedpoint tap": use(
                ".feed", note=_("with its distance from the wire's first point, as in 0.5 m or 50 %")
            ),
        }
    ),
    "supports": _words(
        {
            "face face_width width": use("supports.lattice.face"),
            "fed feed phase current power": _ARRAY,
        }
    ),
    "lattice": _words(
        {
            "width face_width side": use(".face", note=_("for the width of one face")),
            "legs faces": "sides",
            "diameter radius leg_diameter": absent(_("the thickness of a tower's members"), _("give face alone")),
            "height": use("radiator.height"),
            "material": use("radiator.material"),
        }
    ),
    "top_load": _words(
        {
            "ribs spokes arms count number radials hilos brazos": "wires",
            "radio": "radius",
            "angulo": "angle",
            "shape style": "type",
            "wire": say(_("use diameter for the wire's size, or wires for how many there are")),
            "arm_length rib_length spoke_length": "length",
            "span width total_length": use(".length", note=_("for one arm, from the mast to its end")),
            "size": say(_("use radius or diameter for a disc or a sphere, and length for wires")),
            "height": Hint(
                ".at",
                _("use end_height for the far ends, or {key} for where it is fixed below the tip"),
                _("a top load below the radiator's tip"),
                _("use end_height for the far ends, or radiator.height for the tip"),
            ),
            "at position": use(".at", _("a top load below the radiator's tip")),
            "tip_height far_end_height": "end_height",
            "slope droop tilt": say(_("use end_height, or for an umbrella angle, which is from the mast")),
            "spacing": use("top_load.bundle.spacing", note=_("for parallel wires")),
            "skirt ring perimeter": use(".rim", note=_("as true or false")),
            "capacitance capacity": use(
                ".capacitance", _("a top load given by its capacitance"), _("give its type and size")
            ),
            "inductance coil": use("coils", note=_("with at: top")),
            "thickness": absent(_("a hat's thickness"), _("remove it; for a wire, use diameter")),
            "turn": use("top_load.legs.turn"),
        }
    ),
    "legs": _words(
        {
            "angle bend turns": use(".turn", note=_("in degrees to the left of the leg before, seen from above")),
            "bearing azimuth direction heading": use(".turn", note=_("in degrees to the left of the leg before")),
            "height end_height": absent(
                _("a height for one leg"), _("give top_load.end_height for the end of the arm")
            ),
            "diameter": absent(_("a diameter for one leg"), _("give top_load.diameter for them all")),
            "material": _ONE_METAL,
        }
    ),
    "bundle": _words(
        {
            "count number": "wires",
            "separation gap pitch": use(".spacing", note=_("from centre to centre of neighbours")),
            "width spreader": use(".spacing", note=_("which is the width divided by the number of gaps")),
            "wire gauge awg swg wire_size wire_gauge wire_diameter": use("top_load.diameter", note=_("for each wire")),
            "length": use("top_load.length"),
            "type": say(_("remove it: spacing makes a flat top, and diameter a cage")),
        }
    ),
    "coils": _words(
        {
            "position height location place posicion": "at",
            "along out distance arms top_wire brazo": use(
                ".arm", note=_("for a coil this far out along each top wire")
            ),
            "l value inductancia": "inductance",
            "quality quality_factor q_factor unloaded_q": "q",
            "form coil_form bobbin": "former",
            "resistance loss esr r": use(".q", note=_("which is the coil's reactance divided by its loss resistance")),
            "impedance x xl reactance": use(
                ".reactance", _("a coil given in ohms"), _("give its inductance"), _("for 2πfL")
            ),
            "turns windings n vueltas espiras": TURNS,
            "material metal conductor": _WINDING_METAL,
            "diameter dia diam od": use("coils.former.diameter", note=_("for the tube that it is wound on")),
            "radius": use("coils.former.diameter", note=_("with twice the radius")),
            "wire gauge awg swg wire_size wire_gauge wire_diameter": use("coils.former.wire"),
            "length": use("coils.former.length", _("a winding given by its length"), _("give former.pitch")),
            "spacing": use("coils.former.pitch", note=_("from centre to centre of the turns")),
            "litz": LITZ,
            "core toroid ferrite permeability": CORE,
            "capacitor capacitance trap": _TRAP,
            "self_capacitance self_resonance srf": say(
                _("remove it, and give the inductance that it has at the frequency")
            ),
            "frequency": say(_("remove it: every coil works at the design's frequency")),
            "power current voltage rating": say(_("remove it: what the coil must stand is worked out")),
            "tap taps": use("feed.match=tap", _("a tapped coil")),
            "variometer variometro roller variable adjustable min max minimum maximum": _VARIOMETER,
            "type": say(_("remove it: a coil is given by its inductance, q and former")),
        }
    ),
    "former": _words(
        {
            "gauge awg swg wire_size wire_gauge wire_diameter conductor": "wire",
            "spacing gap": use(".pitch", note=_("from centre to centre: the gap plus the wire")),
            "tpi turns_per_inch": use(".pitch", note=_("as in pitch: 6 tpi")),
            "inner_diameter id": use(".diameter", note=_("for the outside of the tube")),
            "turns windings n": TURNS,
            "length height winding_length": use(".length", _("a winding given by its length"), _("give pitch")),
            "material metal wire_material": _WINDING_METAL,
            "litz strands": LITZ,
            "core toroid ferrite permeability": CORE,
            "layers": absent(_("a winding of several layers"), _("give the coil's inductance and q, with no former")),
            "insulation insulated": absent(
                _("a winding's insulation"), _("give the bare wire, and count the rest in pitch")
            ),
            "q": use("coils.q"),
            "inductance": use("coils.inductance"),
        }
    ),
    "ground": _words(
        {
            "loss ohms r rg loss_resistance ground_loss resistencia": use(".resistance", note=_("in ohms at the feed")),
            "impedance reactance": absent(_("a stated ground reactance"), _("give the loss alone, as resistance")),
            "type quality earth terrain suelo": use(".soil", note=_("for the kind of earth")),
            "radial radiales": "radials",
            "conductivity sigma": use("ground.soil.conductivity"),
            "permittivity dielectric_constant epsilon": use("ground.soil.permittivity"),
            "resistivity": _RESISTIVITY,
            "count wires": use("ground.radials.count", note=_("for the number of radials")),
            "length": use("ground.radials.length", note=_("for that of each radial")),
            "depth": use("ground.radials.depth", _("the radials' depth")),
            "rod rods stake stakes spike ground_rod earth_rod": _RODS,
            "counterpoise elevated height": _ELEVATED,
            "mesh mat plane roof malla tejado": _SCREEN,
            "car truck van mobile vehiculo coche": "vehicle",
        }
    ),
    "radials": _words(
        {
            "wires": "count",
            "radius": say(_("use length for how far they reach, or diameter for the wire's thickness")),
            "height elevation elevated": _ELEVATED,
            "depth buried burial_depth": use(".depth", _("the radials' depth")),
            "angle slope droop": use(".end_height", _("a drooping radial"), note=_("for the height of their far ends")),
            "on_ground surface lying": use(".height", note=_("which is 0 for radials that lie on the grass")),
            "spacing": say(_("remove it: the radials are spread evenly")),
            "material metal conductor": use(".material", _("the radials' metal")),
            "resistance loss": use("ground.resistance", note=_("for the loss of the whole ground system")),
            "conductivity": use("ground.soil.conductivity", note=_("for the soil's")),
            "type": use(".height", note=_("for radials that are not buried")),
        }
    ),
    "rods": _words(
        {
            "depth height": use(".length", note=_("for the part in the soil")),
            "resistance": absent(_("a rod's resistance to direct current")),
        }
    ),
    "soil": _words(
        {
            "sigma conductividad": "conductivity",
            "epsilon er eps dielectric dielectric_constant relative_permittivity": "permittivity",
            "resistivity rho resistance": _RESISTIVITY,
            "permeability": absent(_("magnetic soil")),
            "moisture depth layers": absent(_("layered or changing soil"), _("give one conductivity and permittivity")),
            "type name": say(_("write the name alone, as in soil: average")),
        }
    ),
    "feed": _words(
        {
            "z z0 zo line_impedance impedancia": use(".impedance", note=_("for that of the feed line")),
            "resistance r": _MEASURED_RESISTANCE,
            "reactance x": use("measured.reactance", note=_("for one that you have read")),
            "current": use("measured.current", _("a measured current"), _("give power")),
            "inductance coil": use("coils", note=_("with at: base")),
            "line coax feedline feed_line": _CABLE,
            "length loss attenuation velocity velocity_factor vf": say(
                _("put it under cable, as in cable: {{type: RG-213, length: 30 m}}")
            ),
            "match matching network type": _MATCH,
            "tuner atu": _TUNER,
            "transformer unun ratio": _TRANSFORMER,
            "balun": _TRANSFORMER,
            "choke": absent(_("current on the outside of the feed line")),
            "height at position point place wire tap": _FEED_PLACE,
            "gamma shunt": _SHUNT,
            "capacitance stray insulator": _STRAY,
            "capacitor inductor resistor series stub components": _PARTS,
            "bandwidth": _SIDEBANDS,
            "modulation": use("transmitter.modulation", note=_("for AM's depth, or feed.sidebands for its width")),
            "pep": _PEAK,
        }
    ),
    "parts": _words(
        {
            "unun balun ratio transformador": "transformer",
            "capacitor capacitance inductor inductance coil resistor resistance c l r": _SERIES_OR_SHUNT,
            "type kind value connection": _SERIES_OR_SHUNT,
            "parallel paralelo": "shunt",
            "coax line": "cable",
            "length": say(_("put it under cable, as in cable: {{type: RG-213, length: 3 m}}")),
            "voltage current power": _RATING,
            "choke": absent(_("current on the outside of the feed line")),
        }
    ),
    "transmitter": _words(
        {
            "watts output pwr potencia": "power",
            "pep": use(".power", note=_("which is held steady: the carrier, or the peak envelope power")),
            "atu acoplador": "tuner",
            "mode duty duty_cycle": _DUTY,
            "sidebands bandwidth": _SIDEBANDS,
            "cable coax feedline line": _CABLE,
            "model name type": say(_TO_NOTES),
        }
    ),
    "tuner": _words(
        {
            "loss efficiency": use(".q", note=_("from which its loss is worked out")),
            "type model": say(_("remove it: a tuner is taken as the L network that loses least")),
        }
    ),
    "losses": _words(
        {
            "trees buildings environment environmental insulator insulators misc extra others": use(
                ".other", note=_("for the sum of such losses, in ohms")
            ),
            "resistance": use(".other", note=_("for what the ground, the coils and the wire do not account for")),
            "ground earth soil": use("ground.resistance"),
            "coil coils": use("coils.q", note=_("which is the coil's reactance divided by its loss resistance")),
            "conductor wire copper skin": say(_("remove it: this is worked out from the material and the diameter")),
            "total": _MEASURED_RESISTANCE,
            "feed feedline cable coax line": _CABLE,
            "tuner atu": _TUNER,
            "unun balun transformer": _TRANSFORMER,
        }
    ),
    "rules": _words(
        {
            "erp max_erp": use(".erp", _("a limit on ERP"), _("multiply it by 1.64, and give that as eirp")),
            "emrp": use(".eirp", note=_("with three times the EMRP")),
            "max_eirp pire": "eirp",
            "max_power watts": "power",
            "max_height": "height",
            "pep": use(".power", note=_("and give the design's power as peak envelope power too")),
            "field field_strength": use(".field", _("a limit on field strength"), note=_("with its distance")),
            "length": absent(_("a limit of your own on length"), _("remove it; height limits the height alone")),
            "frequency band": say(_("remove it: a rule of your own applies at the design's frequency")),
            "name rule country location": say(_("write a known rule's name alone, as in rules: [fcc-630m]")),
            "bandwidth gain swr": absent(_("such a limit")),
        }
    ),
    "measured": _words(
        {
            "r rs feed_resistance total_resistance resistencia": use(
                ".resistance", note=_("for all of it at the feed")
            ),
            "z impedances impedancia": "impedance",
            "x xs reactancia": "reactance",
            "vswr roe min_swr swr_min lowest_swr": "swr",
            "rp xp phase": say(_("write the pair as one impedance, as in impedance: Rp=1060 Xp=199, or 195 ∠ 79°")),
            "band bandwidth swr_bandwidth": _SWR_BAND,
            "return_loss": use(".swr", note=_("which is 1.22 for 20 dB, and 1.92 for 10 dB")),
            "frequency freq f": use(
                ".resonance",
                note=_(
                    "for where the reactance is zero; or put it after its reading, as in impedance: 36 + j192 at 1.83 MHz"
                ),
            ),
            "f0 fres resonant resonant_frequency resonancia": _RESONANCE,
            "plane where place position": "at",
            "adjust tune cut ajustar": "trim",
            "antenna_current base_current feed_current rf_current amps i corriente": "current",
            "c antenna_capacitance capacity": "capacitance",
            "field_strength strength fields e campo": use(".field", note=_("with the distance and strength of each")),
            "file s1p touchstone csv analyser analyzer vna nanovna": _SWEEP,
            "coax feedline": use(".cable", note=_("for one between the analyser and the antenna")),
            "ground ground_loss ground_resistance loss": _WHICH_RESISTANCE,
            "inductance l": use("coils.inductance"),
            "turns": TURNS,
            "q coil_q": use("coils.q", note=_("for a coil's Q")),
            "power": use("power", note=_("at the left margin, for what reaches the feed")),
            "voltage eirp erp": say(_("remove it: this is worked out from the current or the field")),
            "weather instrument": say(_TO_NOTES),
        }
    ),
    "impedance": _words(
        {
            "f freq frecuencia": "frequency",
            "z value": "impedance",
            "r rs": "resistance",
            "x xs": "reactance",
            "rp xp phase magnitude capacitance inductance": say(
                _("write the pair as one value, as in Rp=1060 Xp=199, 195 ∠ 79° or 36 ohm + 450 pF")
            ),
            "at cable": say(_("use frequency for the frequency; at and cable go under measured, for all the readings")),
        }
    ),
    "swr": _words(
        {
            "f freq frecuencia": "frequency",
            "vswr roe value lowest min minimum": "swr",
            "bandwidth range edges from to low high": _SWR_BAND,
            "at cable": say(_("use frequency for the frequency; at and cable go under measured, for all the readings")),
        }
    ),
    "sweep": _words(
        {
            "path name filename s1p": "file",
            "plane reference where position": use(".at", note=_("with antenna, feed, line or shack")),
            "coax line feedline": "cable",
            "from to start stop points format": say(_("remove it: this is read from the file")),
        }
    ),
    "cable": _words(
        {
            "vf velocity_factor": "velocity",
            "z z0": "impedance",
            "attenuation": "loss",
            "name kind model": "type",
            "voltage power": _RATING,
        }
    ),
    "field": _words(
        {
            "at range d": Hint("measured.field.distance"),
            "field field_strength value level e": Hint("measured.field.strength"),
            "bearing azimuth direction": say(_("remove it, and give only readings in the strongest direction")),
        }
    ),
    "coverage": _words(
        {
            "distance range ranges radius at": use(".distances", note=_("for where the field is wanted")),
            "contour field fields field_strength threshold level levels": use(
                ".contours", note=_("for the fields whose reach is wanted")
            ),
            "soil ground terrain conductivity permittivity": _PATH_SOIL,
            "paths route segments": "path",
            "noise snr bandwidth": say(
                _("remove it: the range is given against rural and residential noise in 500 Hz")
            ),
            "skywave sky_wave night": absent(_("the sky wave")),
            "height altitude receiver receiver_height": absent(_("a receiver above the ground")),
            "bearing azimuth direction": say(_("remove it: the figures are for the strongest bearing")),
        }
    ),
    "path": _words(
        {
            "length to": use(".distance", note=_("for the length of this stretch alone")),
            "ground terrain type conductivity": use(".soil", note=_("with a name or a conductivity")),
        }
    ),
    "exposure": _words(
        {
            "limit limits rule rules guideline norma": use(".standard", note=_("with fcc or icnirp")),
            "duty_cycle duty_factor mode modulation": _DUTY,
            "distance boundary radius fence_distance valla": _FENCE,
            "environment category controlled uncontrolled public occupational": say(
                _("remove it: both the public and the occupational distance are given")
            ),
            "time averaging averaging_time": say(
                _("remove it: the standard sets the time, and duty is the mean in it")
            ),
            "height": say(_("remove it: every height up to 2 m is checked")),
            "power pep": _PEAK,
        }
    ),
    "photos": _words(
        {
            "path src name filename image photo": "file",
            "url link": use(".file", note=_("for a picture in the design's folder or below")),
            "title text alt label description": "caption",
            "width height size": say(_("remove it: pictures are scaled to fit")),
        }
    ),
}
