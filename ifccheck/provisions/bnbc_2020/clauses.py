"""The gazette's clauses that belong to no one subject."""

NOT_COMPARED = "The gazette's text of this clause was not seen. The draft's figures are used."

NOT_VISIBLE = {
    "8.3.2(a)": "Refers to chapter 6.",
    **{
        f"8.3.2({item})": "Says which detailing each design category takes. The user gives the category."
        for item in "cde"
    },
    "8.3.3.4(c)": "Caps the fyt that counts for confinement, as the rules of 8.3.5.4 do.",
    "8.3.3.4(d)": "Caps the fyt that counts for shear, as the rules of 8.3.8 do.",
}
