"""The documents that each code's checks rest on."""

_F2787 = (
    "ASTM F2787-13, Standard Practice for Structural Design of Thermoplastic Corrugated Wall "
    "Stormwater Collection Chambers."
)
_HANDBOOK = (
    '"The pipe handbook": a drainage handbook\'s chapter 7, Structures, which sets out AASHTO LRFD '
    "12.12. It is a second-hand account of that code."
)

REFERENCES = {
    "astm-f2787": (_F2787, _HANDBOOK),
    "as5100": (
        _F2787,
        "ARRB, StormTech Arch Evaluation, March 2012, for the loads and factors of AS 5100. "
        "It is a second-hand account of that code.",
    ),
    "aashto-12.12": (_HANDBOOK,),
    "em-1110-2-2902": (
        "USACE EM 1110-2-2902, Conduits, Culverts and Pipes, as the worked examples of its "
        "Appendix B confirm it.",
    ),
}
