"""The full name of each source, by the words that cite it."""

F2787 = (
    "ASTM F2787-13, Standard Practice for Structural Design of Thermoplastic Corrugated Wall "
    "Stormwater Collection Chambers."
)
ARRB = (
    "ARRB Group, StormTech Arch Evaluation, March 2012, for the loads and factors of AS 5100, "
    "Bridge Design. It is a second-hand account of that code."
)
PIPE_HANDBOOK = (
    '"The pipe handbook": a drainage handbook\'s chapter 7, Structures, which sets out Article '
    "12.12 of the AASHTO LRFD Bridge Design Specifications. It is a second-hand account of that "
    "code."
)
EM = (
    "US Army Corps of Engineers, EM 1110-2-2902, Conduits, Culverts and Pipes, as the worked "
    "examples of its Appendix B confirm it."
)
SOURCES = {
    "F2787": F2787,
    "ARRB": ARRB,
    "handbook": PIPE_HANDBOOK,
    "EM (Eq|chapter|1110)": EM,
    "F2418": "ASTM F2418, Specification for Polypropylene (PP) Corrugated Wall Stormwater "
    "Collection Chambers, through the account of it in ARRB Group, StormTech Arch Evaluation, "
    "March 2012.",
    "C76": "ASTM C76 and C76M, the specifications for reinforced concrete culvert, storm drain and "
    "sewer pipe, through the table of their classes in EM 1110-2-2902.",
    "CANDE": "CANDE (Culvert Analysis and Design), a finite element program for buried structures.",
    "Selig": "Duncan's hyperbolic model of soil, with Selig's bulk modulus and parameters, as the "
    "program CANDE-2025 holds them.",
    "Burns and Richard": "Burns and Richard's elastic solution for a buried cylinder (1964), as "
    "the program CANDE-2025 holds it.",
}
