<edges>
    <edge id="line" from="start" to="end" allow="rail" speed="44.4"/>
</edges>
