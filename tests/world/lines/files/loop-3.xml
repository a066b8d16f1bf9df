<?xml version="1.0" encoding="UTF-8"?>
<!-- The network of loop-2.railml, with each way that railML 3 has of saying where a thing is. -->
<railML xmlns="https://www.railml.org/schemas/3.1" version="3.1">
  <infrastructure id="inf">
    <topology>
      <netElements>
        <netElement id="w" length="1000">
          <associatedPositioningSystem id="w_p">
            <intrinsicCoordinate id="w_0" intrinsicCoord="0"><linearCoordinate positioningSystemRef="km" measure="1000"/></intrinsicCoordinate>
            <intrinsicCoordinate id="w_1" intrinsicCoord="1"><linearCoordinate positioningSystemRef="km" measure="2000"/></intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="through" length="600"/>
        <netElement id="loop" length="620"/>
        <netElement id="e">
          <associatedPositioningSystem id="e_p">
            <intrinsicCoordinate id="e_0" intrinsicCoord="0"><linearCoordinate positioningSystemRef="km" measure="2600"/></intrinsicCoordinate>
            <intrinsicCoordinate id="e_1" intrinsicCoord="1"><linearCoordinate positioningSystemRef="km" measure="4000"/></intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="branch" length="1000"/>
        <netElement id="all">
          <elementCollectionUnordered id="all_c"><elementPart ref="w"/><elementPart ref="e"/></elementCollectionUnordered>
        </netElement>
      </netElements>
      <netRelations>
        <netRelation id="r1" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="w"/><elementB ref="through"/></netRelation>
        <netRelation id="r2" positionOnA="1" positionOnB="0" navigability="AB"><elementA ref="w"/><elementB ref="loop"/></netRelation>
        <netRelation id="r3" positionOnA="0" positionOnB="0" navigability="None"><elementA ref="through"/><elementB ref="loop"/></netRelation>
        <netRelation id="r4" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="through"/><elementB ref="e"/></netRelation>
        <netRelation id="r5" positionOnA="0" positionOnB="1" navigability="BA"><elementA ref="e"/><elementB ref="loop"/></netRelation>
        <netRelation id="r6" positionOnA="1" positionOnB="1" navigability="Both"><elementA ref="e"/><elementB ref="branch"/></netRelation>
      </netRelations>
    </topology>
    <geometry>
      <gradientCurves>
        <gradientCurve id="g1" gradient="7.5">
          <linearLocation id="g1_l"><associatedNetElement netElementRef="e" keepsOrientation="true" posBegin="900" posEnd="1400"/></linearLocation>
        </gradientCurve>
        <gradientCurve id="g2" gradient="12">
          <linearLocation id="g2_l"><associatedNetElement netElementRef="branch" keepsOrientation="false" intrinsicCoordBegin="1" intrinsicCoordEnd="0.4"/></linearLocation>
        </gradientCurve>
      </gradientCurves>
    </geometry>
    <functionalInfrastructure>
      <levelCrossingsIS>
        <levelCrossingIS id="l1"><spotLocation id="l1_s" netElementRef="e" pos="500"/><protection barriers="doubleHalfBarrier"/></levelCrossingIS>
      </levelCrossingsIS>
      <operationalPoints>
        <operationalPoint id="A"><name name="Ahorn" language="de"/>
          <spotLocation id="A_s" netElementRef="all"><linearCoordinate positioningSystemRef="km" measure="1100"/></spotLocation>
        </operationalPoint>
        <operationalPoint id="B"><name name="Birke" language="de"/><spotLocation id="B_s" netElementRef="loop" pos="300"/></operationalPoint>
        <operationalPoint id="C"><name name="Ceder Süd" language="de"/><designator register="own" entry="CS"/>
          <spotLocation id="C_s" netElementRef="branch" intrinsicCoord="0.2"/>
        </operationalPoint>
      </operationalPoints>
      <signalsIS>
        <signalIS id="sig1"><name name="A1" language="de"/><spotLocation id="sig1_s" netElementRef="w" applicationDirection="normal" pos="150"/><isTrainMovementSignal/></signalIS>
        <signalIS id="sig2"><name name="b1" language="de"/><spotLocation id="sig2_s" netElementRef="w" applicationDirection="normal" pos="400"/><isTrainMovementSignal/></signalIS>
        <signalIS id="sig3"><name name="A0" language="de"/><spotLocation id="sig3_s" netElementRef="w" applicationDirection="reverse" pos="300"/><isEtcsSignal/></signalIS>
        <signalIS id="sig4"><spotLocation id="sig4_s" netElementRef="e" applicationDirection="normal" pos="400"/><isSpeedSignal type="execution"/></signalIS>
        <signalIS id="sig5"><name name="C1" language="de"/><spotLocation id="sig5_s" netElementRef="branch" applicationDirection="reverse" pos="700"/><isTrainMovementSignal/></signalIS>
      </signalsIS>
      <speeds>
        <speedSection id="s1" maxSpeed="100">
          <linearLocation id="s1_l" applicationDirection="normal">
            <associatedNetElement netElementRef="all" keepsOrientation="true"/>
            <associatedNetElement netElementRef="through" keepsOrientation="true"/>
            <associatedNetElement netElementRef="loop" keepsOrientation="true"/>
          </linearLocation>
        </speedSection>
        <speedSection id="s2" maxSpeed="50">
          <linearLocation id="s2_l" applicationDirection="normal">
            <associatedNetElement netElementRef="e" keepsOrientation="true">
              <linearCoordinateBegin positioningSystemRef="km" measure="3000"/>
              <linearCoordinateEnd positioningSystemRef="km" measure="3200"/>
            </associatedNetElement>
          </linearLocation>
        </speedSection>
        <speedSection id="s4" maxSpeed="90">
          <linearLocation id="s4_l" applicationDirection="reverse">
            <associatedNetElement netElementRef="all" keepsOrientation="true"/>
            <associatedNetElement netElementRef="through" keepsOrientation="true"/>
          </linearLocation>
        </speedSection>
        <speedSection id="s5" maxSpeed="60">
          <linearLocation id="s5_l" applicationDirection="both"><associatedNetElement netElementRef="branch" keepsOrientation="true" posBegin="0" posEnd="500"/></linearLocation>
        </speedSection>
        <speedSection id="s6" maxSpeed="80">
          <linearLocation id="s6_l" applicationDirection="both"><associatedNetElement netElementRef="branch" keepsOrientation="true" posBegin="500" posEnd="1000"/></linearLocation>
        </speedSection>
      </speeds>
      <switchesIS>
        <switchIS id="w1"><leftBranch netRelationRef="r2" branchingSpeed="40"/></switchIS>
      </switchesIS>
    </functionalInfrastructure>
  </infrastructure>
  <interlocking>
    <signalsIL><signalIL id="il2" function="distant"><refersTo ref="sig2"/></signalIL></signalsIL>
  </interlocking>
</railML>
